package org.deltag.verify.crosscheck;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Collections;
import org.deltag.runtime.kernel.Batch;
import org.deltag.runtime.kernel.Kernel;

/**
 * A kernel's best pass over a batch.
 *
 * @param settled whether HotSpot had finished compiling it; if not, the kernel is faster than this
 */
record Speed(double nanosPerPoint, boolean settled) {
    /** Few enough that a pass of vector code that is not yet compiled ends soon. */
    static final int POINTS = 256;

    private static final Duration LIMIT = Duration.ofSeconds(8);
    private static final Duration QUIET = Duration.ofMillis(250);

    /** Runs until the compiler has been idle for a while and nothing is allocated: uncompiled vector code boxes. */
    static Speed of(Kernel kernel, Sample sample) {
        Batch batch = Values.batch(kernel, Collections.nCopies(POINTS, sample));
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long best = Long.MAX_VALUE;
        long start = System.nanoTime();
        long busy = start;
        long compiling = 0;
        long now = start;
        while (now - busy < QUIET.toNanos() && now - start < LIMIT.toNanos()) {
            long allocated = threads.getCurrentThreadAllocatedBytes();
            long before = System.nanoTime();
            kernel.evaluate(batch);
            now = System.nanoTime();
            best = Math.min(best, now - before);
            boolean boxed = threads.getCurrentThreadAllocatedBytes() != allocated;
            long compiled = compiler == null ? 0 : compiler.getTotalCompilationTime();
            if (boxed || compiled != compiling) {
                busy = now;
                compiling = compiled;
            }
        }
        return new Speed((double) best / POINTS, now - busy >= QUIET.toNanos());
    }
}
