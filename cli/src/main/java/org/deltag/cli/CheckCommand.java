package org.deltag.cli;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.deltag.codegen.Frontend;
import org.deltag.codegen.tensor.Program;
import org.deltag.runtime.io.BadInputException;
import org.deltag.runtime.io.Diagnostic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Parse and check files of equations, and report every mistake.",
        footerHeading = "%nExamples:%n",
        footer = {"  deltag check equations/gh.tensor", "  deltag check equations/*.tensor"})
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A .tensor file.")
    private List<Path> files = List.of();

    @Override
    public Integer call() {
        // Files that share an import share its mistakes.
        var mistakes = new LinkedHashSet<Diagnostic>();
        for (Path file : files) {
            try {
                Program program = Frontend.load(file);
                spec.commandLine()
                        .getOut()
                        .println("ok " + file + ": " + count(program.kernels(), "kernel") + ", "
                                + count(program.claims(), "claim"));
            } catch (BadInputException e) {
                mistakes.addAll(e.diagnostics());
            }
        }
        if (!mistakes.isEmpty()) {
            throw new BadInputException(List.copyOf(mistakes));
        }
        return Main.OK;
    }

    private static String count(List<?> things, String noun) {
        return things.size() + " " + noun + (things.size() == 1 ? "" : "s");
    }
}
