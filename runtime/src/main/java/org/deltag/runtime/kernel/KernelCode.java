package org.deltag.runtime.kernel;

/** What generated classes implement. Callers use {@link Kernel}. */
public interface KernelCode {
    /** Evaluates the one block whose inputs start at {@code in[i]} and whose outputs start at {@code out[o]}. */
    void run(double[] in, int i, double[] out, int o, double[] scratch);
}
