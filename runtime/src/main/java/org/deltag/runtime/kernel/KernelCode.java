package org.deltag.runtime.kernel;

/** What generated classes implement. Callers use {@link Kernel}. */
public interface KernelCode {
    /** As {@code i}, makes each method of a vector form return at once. Such calls count towards HotSpot's decision to compile it. */
    int IDLE = Integer.MIN_VALUE;

    /** Evaluates whole blocks of points. Their varying inputs start at {@code in[i]}, their steady ones at {@code table[j]} and their outputs at {@code out[o]}; {@code t} and {@code u} are scratch. */
    void run(int points, double[] in, int i, double[] table, int j, double[] out, int o, double[] t, double[] u);
}
