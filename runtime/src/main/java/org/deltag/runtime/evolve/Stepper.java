package org.deltag.runtime.evolve;

import java.util.Arrays;

/** The classical Runge-Kutta method, with the filter after each whole step. */
final class Stepper {
    private static final double[] STAGE_TIMES = {0, 0.5, 0.5, 1};
    private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    /** The method is stable for every eigenvalue of the left half plane with |lambda dt| below this. */
    private static final double STABLE_RADIUS = 2.6;

    private static final int POWER_ITERATIONS = 32;
    /** The size of the disturbance that probes the equations, relative to the fields or to 1. */
    private static final double PROBE = 1e-6;

    private final Patches patches;
    private final int components;
    private final double limit;
    private final Patches.Job interior = this::interior;
    private final Patches.Job advance = this::advance;

    private double time;
    private double dt;
    private int stage;

    /** A field beyond the limit is a blow-up. */
    Stepper(Patches patches, int components, double limit) {
        this.patches = patches;
        this.components = components;
        this.limit = limit;
    }

    /** Allocates nothing. */
    void step(double from, double size) {
        dt = size;
        for (int next = 0; next < STAGE_TIMES.length; next++) {
            evaluate(from + STAGE_TIMES[next] * size, next, advance);
        }
    }

    /** Leaves in each shell the rates of change of its state. */
    void rates(double at) {
        evaluate(at, 0, (patch, space) -> patch.penalize(time, space));
    }

    /** Stage 0 is the state itself. The last job must add the penalties. */
    private void evaluate(double at, int which, Patches.Job last) {
        time = at;
        stage = which;
        patches.startExchange(stage == 0);
        patches.each(interior);
        patches.finishExchange();
        patches.each(last);
    }

    private void interior(Patch patch, Workspace space) {
        patch.interiorRates(time, stage == 0 ? patch.state : patch.stage, space);
    }

    private void advance(Patch patch, Workspace space) {
        patch.penalize(time, space);
        if (stage < STAGE_TIMES.length - 1) {
            patch.addScaled(WEIGHTS[stage] * dt, patch.rates, stage == 0 ? patch.state : patch.sum, patch.sum);
            patch.addScaled(STAGE_TIMES[stage + 1] * dt, patch.rates, patch.state, patch.stage);
        } else {
            patch.addScaled(WEIGHTS[stage] * dt, patch.rates, patch.sum, patch.state);
            patch.filter(patch.state, space);
            patch.checkBounded(time, limit);
        }
    }

    /**
     * The largest stable step at a time, from the spectral radius of the discrete equations about the present state.
     * Power iteration finds that radius whether waves, penalties or stiff damping set it.
     */
    double stableStep(double at) {
        rates(at);
        double probe = PROBE * Math.max(1, Math.sqrt(patches.sum((patch, space) -> meanSquare(patch, patch.state))[0]));
        patches.each((patch, space) -> {
            System.arraycopy(patch.rates, 0, patch.sum, 0, patch.sum.length);
            Arrays.fill(patch.rates, 0);
            patch.addNoise(patch.rates, probe, 0);
        });
        double size = disturbance();
        double logGrowth = 0;
        for (int iteration = 0; iteration < POWER_ITERATIONS && size > 0; iteration++) {
            double scale = probe / size;
            patches.each((patch, space) -> patch.addScaled(scale, patch.rates, patch.state, patch.stage));
            evaluate(at, 1, (patch, space) -> {
                patch.penalize(time, space);
                patch.addScaled(-1, patch.sum, patch.rates, patch.rates);
            });
            size = disturbance();
            // The first half only finds the fastest modes.
            logGrowth += iteration < POWER_ITERATIONS / 2 ? 0 : StrictMath.log(size / probe);
        }
        return size > 0 ? STABLE_RADIUS / StrictMath.exp(2 * logGrowth / POWER_ITERATIONS) : STABLE_RADIUS / size;
    }

    /** Filters what the rates hold, and returns its size. */
    private double disturbance() {
        return Math.sqrt(patches.sum((patch, space) -> {
            patch.filter(patch.rates, space);
            return meanSquare(patch, patch.rates);
        })[0]);
    }

    private double[] meanSquare(Patch patch, double[] fields) {
        double sum = 0;
        for (int c = 0; c < components; c++) {
            sum += patch.shell.integrateSquare(fields, c);
        }
        return new double[] {sum / patch.shell.volume()};
    }
}
