package org.deltag.codegen.tensor;

/** What stands in a slot: a letter that runs over a range, or a digit that picks a component. */
public sealed interface Index {
    Range range();

    /** Users' letters are one character; letters that the compiler makes up are longer. */
    record Letter(String name, Range range) implements Index {
        @Override
        public String toString() {
            return name;
        }
    }

    record Digit(int value) implements Index {
        @Override
        public Range range() {
            return new Range(value, value);
        }

        @Override
        public String toString() {
            return Integer.toString(value);
        }
    }
}
