package org.deltag.runtime.kernel;

import java.util.Map;

/** Compiled equations, evaluated point by point. Threads may share a kernel, each with its own batch. */
public interface Kernel {
    String name();

    /** What the outputs depend on; an input that drops out is not listed. */
    Columns inputs();

    Columns outputs();

    /** Arithmetic operations per point, a fused multiply-add counting once. */
    int operations();

    /** The same kernel held to one form. */
    Kernel in(Form form);

    /** Room for this many points, zeroed. */
    Batch newBatch(int points);

    /** Evaluates {@code blocks} blocks of the batch, from {@code firstBlock} on. Allocates nothing. */
    void evaluate(Batch batch, int firstBlock, int blocks);

    /** Announces a long job, so that the vector form is made ready in the background from now on. */
    void prepare();

    /** Evaluates every point of the batch. Allocates nothing. */
    default void evaluate(Batch batch) {
        evaluate(batch, 0, batch.blocks());
    }

    /**
     * Evaluates on one array of {@code points} values for each component, named as in the language. Any spelling that a
     * symmetry makes equal will do, and unused arrays are ignored.
     *
     * @return every component of every output, in the order of {@link #outputs}
     * @throws IllegalArgumentException if an input is missing, has another length, or has spellings that disagree
     */
    default Map<String, double[]> evaluate(int points, Map<String, double[]> inputs) {
        return NamedArrays.evaluate(this, points, inputs);
    }
}
