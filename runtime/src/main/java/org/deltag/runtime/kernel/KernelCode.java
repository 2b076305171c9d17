package org.deltag.runtime.kernel;

/** What generated classes implement. Callers use {@link Kernel}. */
public interface KernelCode {
    /** As {@code i}, makes each method of a vector form return at once. Such calls count towards HotSpot's decision to compile it. */
    int IDLE = Integer.MIN_VALUE;

    /** Evaluates one block. Its varying inputs start at {@code in[i]}, its steady ones at {@code table[j]} and its outputs at {@code out[o]}. */
    void run(double[] in, int i, double[] table, int j, double[] out, int o, double[] scratch);
}
