package org.deltag.codegen.tensor;

/** The index values from {@code first} to {@code last}, both included. */
public record Range(int first, int last) {
    public int size() {
        return last - first + 1;
    }

    public boolean contains(int value) {
        return first <= value && value <= last;
    }

    public boolean contains(Range other) {
        return first <= other.first && other.last <= last;
    }

    @Override
    public String toString() {
        return first + ".." + last;
    }
}
