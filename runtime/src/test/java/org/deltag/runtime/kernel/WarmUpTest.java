package org.deltag.runtime.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    private static final int UNCOMPILED_CALLS = 20;

    @Test
    void aVectorFormThatStillAllocatesIsNotTakenHoweverSlowTheScalarOneIs() {
        var heap = new ArrayList<double[]>();
        KernelCode vector = (points, in, i, table, j, out, o, t, u) -> {
            if (i != KernelCode.IDLE && heap.size() < UNCOMPILED_CALLS) {
                heap.add(new double[1000]);
            }
        };
        KernelCode scalar = (points, in, i, table, j, out, o, t, u) -> LockSupport.parkNanos(1_000_000);

        assertThat(WarmUp.overtakes(vector, scalar, Signature.parse("K\n100\n0\n0\n+0 u\n\n+0 v\n")))
                .isTrue();
        assertThat(heap).hasSize(UNCOMPILED_CALLS);
    }
}
