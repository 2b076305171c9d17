package org.deltag.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.deltag.codegen.Frontend;
import org.deltag.codegen.print.LatexDocument;
import org.deltag.codegen.tensor.Program;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "latex",
        description =
                "Print a LaTeX document with the equations of a file and the perturbed equations derived from them.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  deltag latex equations/gh.tensor > gh.tex && pdflatex gh.tex",
            "  deltag latex equations/gh.tensor GhPerturbedRhs"
        })
final class LatexCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "A .tensor file.")
    private Path file = Path.of("");

    @Parameters(index = "1", arity = "0..1", paramLabel = "KERNEL", description = "Only this kernel and what it uses.")
    private @Nullable String kernel;

    @Override
    public Integer call() {
        Program program = Frontend.load(file);
        spec.commandLine()
                .getOut()
                .print(kernel == null ? LatexDocument.of(program) : LatexDocument.of(program, kernel));
        return Main.OK;
    }
}
