package org.deltag.runtime.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Brings the vector form to HotSpot's optimizing compiler. That compiler waits for thousands of calls, each very slow
 * until it is done; but only a few need to be real to give it a profile, so idle calls make up the number.
 */
final class WarmUp {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int IDLE_CALLS = 100;

    private WarmUp() {}

    /**
     * Whether the vector form became the faster, which it does not on a processor or a JVM without vector support. Speed
     * alone would mislead while the scalar form is still interpreted, so its vectors must also have left the heap.
     */
    static boolean overtakes(KernelCode vector, KernelCode scalar, Signature signature) {
        Batch batch = signature.newBatch(Batch.LANES);
        for (int k = 0; k < signature.inputs().size() * Batch.LANES; k++) {
            batch.setInput(k / Batch.LANES, k % Batch.LANES, 1 + k % 97 / 97.0);
        }
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // Uncompiled, each operation allocates some hundreds of bytes.
        long tolerated = signature.operations();
        long scalarBest = Long.MAX_VALUE;
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            scalarBest = Math.min(scalarBest, time(scalar, batch));
            long before = threads.getCurrentThreadAllocatedBytes();
            long elapsed = time(vector, batch);
            if (elapsed < scalarBest && threads.getCurrentThreadAllocatedBytes() - before <= tolerated) {
                return true;
            }
            hasten(vector, batch);
            // The compiler needs the core more than this thread does, but drops methods that fall idle.
            LockSupport.parkNanos(Math.min(4 * elapsed, 5_000_000));
        }
        return false;
    }

    /** The idle calls that go with one real one. */
    static void hasten(KernelCode vector, Batch batch) {
        for (int k = 0; k < IDLE_CALLS; k++) {
            batch.idle(vector);
        }
    }

    private static long time(KernelCode code, Batch batch) {
        long start = System.nanoTime();
        batch.run(code, 0, 1);
        return System.nanoTime() - start;
    }
}
