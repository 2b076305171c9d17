package org.deltag.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.deltag.runtime.io.AtomicFiles;
import org.deltag.runtime.io.BadInputException;
import org.deltag.verify.audit.Audit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description = {
            "Test claims in high precision, and name the terms that are wrong.",
            "Exits with 1 if a claim fails or cannot be tested, or if a known misprint holds."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  deltag audit", "  deltag audit mine.tensor --report mine.html", "  deltag audit mine.tensor --json"
        })
final class AuditCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description = "A .tensor file or a folder of them. By default, the paper's formulas.")
    private List<Path> files = List.of();

    @Option(names = "--json", description = "Print JSON instead of text.")
    private boolean json;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page with the faulty terms marked.")
    private @Nullable Path report;

    @Override
    public Integer call() throws IOException {
        // After a slip such as "--report a.tensor b.tensor", the page would take the place of the equations.
        if (report != null
                && (Files.isDirectory(report)
                        || report.toString().toLowerCase(Locale.ROOT).endsWith(".tensor"))) {
            throw new BadInputException(report + ": not a name for a report", "name a page, as in --report audit.html");
        }
        PrintWriter out = spec.commandLine().getOut();
        Audit audit = Audit.run(
                files.isEmpty() ? List.of(paper()) : files, json ? new PrintWriter(Writer.nullWriter()) : out);
        if (json) {
            out.println(audit.json());
        }
        if (report != null) {
            AtomicFiles.write(report, audit.html());
        }
        return audit.passed() ? Main.OK : Main.FAILED;
    }

    private static Path paper() {
        Path here = Path.of("").toAbsolutePath();
        Path paper = here.resolve(Path.of(System.getProperty("deltag.home", ""), "equations", "paper"));
        return paper.startsWith(here) && !paper.equals(here) ? here.relativize(paper) : paper;
    }
}
