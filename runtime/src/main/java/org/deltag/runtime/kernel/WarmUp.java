package org.deltag.runtime.kernel;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** Runs the vector form on dummy points until HotSpot has compiled it. */
final class WarmUp {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int BLOCKS = 8;

    private WarmUp() {}

    /** Whether the vector form became the faster. It does not on a processor or a JVM without vector support. */
    static boolean overtakes(KernelCode vector, KernelCode scalar, Signature signature) {
        Batch batch = signature.newBatch(BLOCKS * Batch.LANES);
        Arrays.setAll(batch.inputArray(), k -> 1 + k % 97 / 97.0);
        long scalarBest = Long.MAX_VALUE;
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            scalarBest = Math.min(scalarBest, time(scalar, batch));
            long elapsed = time(vector, batch);
            if (elapsed < scalarBest) {
                return true;
            }
            // The compiler needs the core more than this thread does, but drops methods that fall idle.
            LockSupport.parkNanos(Math.min(elapsed, 10_000_000));
        }
        return false;
    }

    private static long time(KernelCode code, Batch batch) {
        long start = System.nanoTime();
        batch.run(code, 0, BLOCKS);
        return System.nanoTime() - start;
    }
}
