package org.deltag.runtime.kernel;

/** What generated classes implement. Callers use {@link Kernel}. */
public interface KernelCode {
    /** As {@code i}, makes each method of a vector form return at once. Such calls count towards HotSpot's decision to compile it. */
    int IDLE = Integer.MIN_VALUE;

    /** Evaluates the one block whose inputs start at {@code in[i]} and whose outputs start at {@code out[o]}. */
    void run(double[] in, int i, double[] out, int o, double[] scratch);
}
