package org.deltag.runtime.kernel;

/** Whether an index stands up or down. */
public enum Variance {
    UP,
    DOWN;

    public Variance flip() {
        return this == UP ? DOWN : UP;
    }

    /** The character that the language writes before such indices. */
    public char mark() {
        return this == UP ? '^' : '_';
    }
}
