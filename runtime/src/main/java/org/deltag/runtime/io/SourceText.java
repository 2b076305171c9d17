package org.deltag.runtime.io;

/** The decoded text of a user's file, with line ends as {@code \n}, under the name that errors give it. */
public record SourceText(String name, String text) {
    public Span span(int start, int end) {
        return new Span(this, start, end);
    }

    @Override
    public String toString() {
        return name;
    }
}
