package org.deltag.runtime.io;

import org.jspecify.annotations.Nullable;

/** One mistake in a user's input: its place if it has one, its cause, and a hint, which may be empty. */
public record Diagnostic(@Nullable Span place, String message, String hint) {
    /** {@code file:line:column: message}, then the line, a caret and the hint. */
    public String render() {
        var text = new StringBuilder();
        if (place == null) {
            text.append(message);
        } else {
            text.append(place).append(": ").append(message).append('\n');
            text.append("  ").append(place.lineText().replace('\t', ' ')).append('\n');
            text.append("  ").append(" ".repeat(place.column() - 1)).append('^');
        }
        if (!hint.isEmpty()) {
            text.append("\n  hint: ").append(hint);
        }
        return text.toString();
    }
}
