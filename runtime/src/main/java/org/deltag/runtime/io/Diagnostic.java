package org.deltag.runtime.io;

import org.jspecify.annotations.Nullable;

/** One mistake in a user's input: its place if it has one, its cause, and a hint, which may be empty. */
public record Diagnostic(@Nullable Span place, String message, String hint) {
    /** Of a very long line, this many characters are shown on either side of the caret. */
    private static final int CONTEXT = 80;

    /** {@code file:line:column: message}, then the line, a caret and the hint. */
    public String render() {
        var text = new StringBuilder();
        if (place == null) {
            text.append(message);
        } else {
            text.append(place).append(": ").append(message).append('\n');
            text.append(excerpt(place));
        }
        if (!hint.isEmpty()) {
            text.append("\n  hint: ").append(hint);
        }
        // A file must not be able to send commands to the terminal.
        return text.toString().replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }

    private static String excerpt(Span place) {
        String line = place.lineText();
        int column = place.column() - 1;
        int length = line.codePointCount(0, line.length());
        int from = length <= 2 * CONTEXT ? 0 : Math.max(0, column - CONTEXT);
        int to = Math.min(length, from + 2 * CONTEXT);
        String lead = from > 0 ? "  ..." : "  ";
        return lead + line.substring(line.offsetByCodePoints(0, from), line.offsetByCodePoints(0, to))
                + (to < length ? "...\n" : "\n") + " ".repeat(lead.length() + column - from) + "^";
    }
}
