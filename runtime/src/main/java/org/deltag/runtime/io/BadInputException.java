package org.deltag.runtime.io;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Input that the user must mend. The command line prints the message and exits with status 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> diagnostics;

    public BadInputException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::render).collect(joining("\n")));
        this.diagnostics = List.copyOf(diagnostics);
    }

    public BadInputException(@Nullable Span place, String message, String hint) {
        this(List.of(new Diagnostic(place, message, hint)));
    }

    public BadInputException(String message, String hint) {
        this(null, message, hint);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
