package org.deltag.runtime.kernel;

/**
 * The inputs and outputs of a kernel at some points, for one thread at a time.
 *
 * <p>Points lie in blocks of {@link #LANES}. A block holds those points' values of the first column, then of the
 * second, and so on, so that a kernel reads and writes whole vectors at constant offsets. Evaluating leaves the inputs
 * as they are, so those that do not change are set once.
 */
public final class Batch {
    /** Points in a block: one vector of 512 bits, or several narrower ones. */
    public static final int LANES = 8;

    /** Unused leading entries. With the 16-byte array header they fill a cache line, so no vector straddles two. */
    public static final int PADDING = 6;

    /** Arrays end below this index, which is one less than a power of two. */
    public static final int MAX_INDEX = (1 << 30) - 1;

    private final int points;
    private final int inputCount;
    private final int outputCount;
    private final double[] input;
    private final double[] output;
    private final double[] scratch;

    Batch(int points, int inputCount, int outputCount, int scratchCount) {
        if (points < 0) {
            throw new IllegalArgumentException("negative number of points: " + points);
        }
        this.points = points;
        this.inputCount = inputCount;
        this.outputCount = outputCount;
        input = allocate((long) blocks() * inputCount);
        output = allocate((long) blocks() * outputCount);
        scratch = allocate(scratchCount);
    }

    private static double[] allocate(long vectors) {
        long length = PADDING + vectors * LANES;
        if (length > MAX_INDEX) {
            throw new IllegalArgumentException("a batch holds at most " + MAX_INDEX + " values; use several");
        }
        return new double[(int) length];
    }

    public int points() {
        return points;
    }

    public int blocks() {
        return -Math.floorDiv(-points, LANES);
    }

    public void setInput(int position, int point, double value) {
        input[inputIndex(position, point)] = value;
    }

    public double output(int position, int point) {
        return output[outputIndex(position, point)];
    }

    /** The inputs themselves, for callers that write whole vectors. */
    public double[] inputArray() {
        return input;
    }

    /** The outputs themselves, for callers that read whole vectors. */
    public double[] outputArray() {
        return output;
    }

    public int inputIndex(int position, int point) {
        return PADDING + (point / LANES * inputCount + position) * LANES + point % LANES;
    }

    public int outputIndex(int position, int point) {
        return PADDING + (point / LANES * outputCount + position) * LANES + point % LANES;
    }

    void run(KernelCode code, int firstBlock, int blocks) {
        for (int point = firstBlock * LANES; point < (firstBlock + blocks) * LANES; point += LANES) {
            code.run(input, inputIndex(0, point), output, outputIndex(0, point), scratch);
        }
    }

    void idle(KernelCode code) {
        code.run(input, KernelCode.IDLE, output, 0, scratch);
    }

    boolean fits(int inputs, int outputs, int scratchCount) {
        return inputs == inputCount && outputs == outputCount && PADDING + scratchCount * LANES <= scratch.length;
    }
}
