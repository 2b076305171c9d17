package org.deltag.runtime.elliptic;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.deltag.runtime.io.BadInputException;
import org.deltag.runtime.kernel.Column;
import org.deltag.runtime.kernel.Columns;
import org.deltag.runtime.kernel.Form;
import org.deltag.runtime.kernel.Kernel;
import org.deltag.runtime.kernel.KernelLibrary;

/**
 * Solves for the stationary black hole with the kernels of stationary.tensor, and evaluates solutions. Threads may
 * share a solver, and its results are the same bits on every run.
 */
public final class Solver {
    /** How far the series reach inside the outer horizon, as a fraction of the way to the inner one. */
    private static final double DEPTH = 0.2;

    /** Collocation points beyond the number of polynomials, in each direction. */
    private static final int SPARE_POINTS = 4;

    private static final int MIN_POLYNOMIALS = 2;
    private static final int MAX_POLYNOMIALS = 100;

    /** Of radial times angular polynomials. Memory grows as its square, to 600 MB, and time as its cube. */
    private static final int MAX_PRODUCT = 2000;

    /** The automatic resolution lets the scalar's coefficients fall this far. */
    private static final double TAIL = 1e-15;

    /** Points that are sampled together; their columns stay in the cache. */
    private static final int POINTS_AT_ONCE = 512;

    /** A point on the inner surface may miss it by this fraction. */
    private static final double ROUNDING = 1e-9;

    /** Well short of where powers of r overflow in the kernels. */
    private static final double MAX_RADIUS = 1e12;

    private static final double[] HORIZON_COSINES = {0, 0.2, 0.4, 0.6, 0.8, 0.95};

    private final KernelLibrary equations;

    public Solver(KernelLibrary equations) {
        this.equations = equations;
    }

    /** A solution that is {@linkplain Measures#resolved resolved}, or else a {@link BadInputException}. */
    public Solution solve(double spin) {
        requireHorizon(spin);
        // The scalar costs a two-hundredth of the metric and converges at the same rate, so it picks the resolution.
        int radial = 16;
        int angular = 4;
        while (allows(radial, angular)) {
            Solution trial = solveScalar(spin, radial, angular);
            boolean moreRadial = !isNegligible(trial, trial.basis()::radialTail);
            boolean moreAngular = !isNegligible(trial, trial.basis()::angularTail);
            if (!moreRadial && !moreAngular) {
                return requireResolved(solveMetric(trial));
            }
            radial += moreRadial ? radial / 8 : 0;
            angular += moreAngular ? 2 : 0;
        }
        throw unresolved(spin, "it needs more than " + MAX_PRODUCT + " polynomials, or " + MAX_POLYNOMIALS + " in r");
    }

    /** The solution with this many polynomials in 1/r and in cos(theta)**2, however large its residual. */
    public Solution solve(double spin, int radial, int angular) {
        requireHorizon(spin);
        if (!allows(radial, angular)) {
            throw new BadInputException(
                    "a resolution of " + radial + " by " + angular + " polynomials is out of range",
                    "each is from " + MIN_POLYNOMIALS + " to " + MAX_POLYNOMIALS + ", and their product at most "
                            + MAX_PRODUCT);
        }
        Solution solution = solveMetric(solveScalar(spin, radial, angular));
        if (!solution.series().values().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw unresolved(spin, "the equations do not determine a solution at this resolution");
        }
        return solution;
    }

    static boolean allows(int radial, int angular) {
        return Math.min(radial, angular) >= MIN_POLYNOMIALS
                && Math.max(radial, angular) <= MAX_POLYNOMIALS
                && radial * angular <= MAX_PRODUCT;
    }

    private static void requireHorizon(double spin) {
        if (!(Math.abs(spin) < 1)) {
            throw new BadInputException(
                    "the spin is " + spin + ", but must lie strictly between -1 and 1", "it is J/M^2, such as 0.7");
        }
    }

    private static boolean isNegligible(Solution trial, ToDoubleFunction<double[]> tail) {
        return trial.series().values().stream().allMatch(series -> tail.applyAsDouble(series) <= TAIL);
    }

    private Solution requireResolved(Solution solution) {
        Measures measures = measure(solution);
        if (!measures.resolved()) {
            throw unresolved(
                    solution.spin(),
                    String.format(
                            Locale.ROOT,
                            "the residual is %.1e, above %.0e, with %d by %d polynomials",
                            measures.residual(),
                            Measures.TOLERANCE,
                            solution.radial(),
                            solution.angular()));
        }
        return solution;
    }

    private static BadInputException unresolved(double spin, String cause) {
        return new BadInputException(
                "cannot resolve spin " + spin + ": " + cause, "docs/solve.md gives the range of spins");
    }

    private Solution solveScalar(double spin, int radial, int angular) {
        // The scalar's source does not depend on the scalar, so any will do to evaluate it.
        var zeros = new HashMap<String, double[]>();
        scalar().amplitudes().forEach(amplitude -> zeros.put(amplitude.toString(), new double[radial * angular]));
        return solve(scalar(), new Solution(spin, radius(spin, DEPTH), radial, angular, zeros));
    }

    private Solution solveMetric(Solution scalar) {
        return solve(metric(), scalar);
    }

    private Solution solve(Stage stage, Solution known) {
        Basis basis = known.basis();
        double[] u = basis.radial().nodes(known.radial() + SPARE_POINTS);
        double[] v = basis.angular().nodes(known.angular() + SPARE_POINTS);
        return known.with(stage.solve(basis, u, v, sourced(known, grid(known.spin(), u, v))));
    }

    /**
     * Psi, Teff_{ab}, and Delta g_{ab} with its first and second partial derivatives, at Cartesian Kerr-Schild points.
     * Every spelling is a key, and those of one component share an array.
     *
     * @throws BadInputException if a point lies inside the solution's inner radius
     */
    public Map<Column, double[]> sample(Solution solution, double[] x, double[] y, double[] z) {
        if (y.length != x.length || z.length != x.length) {
            throw new IllegalArgumentException("x, y and z differ in length");
        }
        Fields all = new Fields(x.length)
                .with("spin", solution.spin())
                .with("x", x)
                .with("y", y)
                .with("z", z);
        var samples = new LinkedHashMap<Column, double[]>();
        allocate(kernel("StationaryMetric").outputs(), x.length, samples);
        allocate(kernel("StationaryMatter").outputs(), x.length, samples);
        for (int start = 0; start < x.length; start += POINTS_AT_ONCE) {
            Fields points = located(all.slice(start, Math.min(x.length, start + POINTS_AT_ONCE)));
            requireInside(solution, points, start);
            Fields fields =
                    metric().field(solution, scalar().field(solution, points)).with(kernel("StationaryMatter"));
            for (var sample : samples.entrySet()) {
                System.arraycopy(fields.get(sample.getKey()), 0, sample.getValue(), start, points.points());
            }
        }
        return samples;
    }

    private static void allocate(Columns outputs, int points, Map<Column, double[]> samples) {
        var arrays = new HashMap<Columns.Slot, double[]>();
        for (Column column : outputs.all()) {
            samples.put(column, arrays.computeIfAbsent(outputs.find(column).orElseThrow(), slot -> new double[points]));
        }
    }

    private static void requireInside(Solution solution, Fields points, int before) {
        double[] u = points.get("u");
        for (int n = 0; n < u.length; n++) {
            if (!(u[n] * solution.innerRadius() <= 1 + ROUNDING && u[n] * MAX_RADIUS >= 1)) {
                throw new BadInputException(
                        "point " + (before + n + 1) + ", (" + points.get("x")[n] + ", " + points.get("y")[n] + ", "
                                + points.get("z")[n] + "), is outside the solution's domain",
                        "the Kerr-Schild r must be from " + solution.innerRadius() + " to " + MAX_RADIUS);
            }
        }
    }

    /** The horizon's shifts and the residuals, from the series alone and the current equations. */
    public Measures measure(Solution solution) {
        Basis basis = solution.basis();
        double spin = solution.spin();
        double[] u = basis.radial().extrema(solution.radial() + SPARE_POINTS);
        double[] v = basis.angular().extrema(solution.angular() + SPARE_POINTS);
        Fields between = sourced(solution, grid(spin, Arrays.copyOfRange(u, 1, u.length), v));
        double[] latitudes = Arrays.stream(HORIZON_COSINES).map(c -> c * c).toArray();
        Fields horizon = metric().field(solution, grid(spin, new double[] {1 / radius(spin, 0)}, latitudes))
                .with(kernel("StationaryHorizon"));
        DoubleSummaryStatistics omega = Arrays.stream(horizon.get("deltaOmega")).summaryStatistics();
        DoubleSummaryStatistics kappa = Arrays.stream(horizon.get("deltaKappa")).summaryStatistics();
        Fields pole = scalar().field(solution, grid(spin, new double[] {1 / 3.0}, new double[] {1}));
        Basis.Table infinity = basis.at(new double[] {0}, new double[] {1});
        return new Measures(
                infinity.jets(solution.series(Column.of("dipole")))[Jet.VALUE.ordinal()][0],
                pole.get("Psi")[0],
                omega.getAverage(),
                kappa.getAverage(),
                spread(omega),
                spread(kappa),
                scalar().residual(between),
                metric().residual(metric().field(solution, between)));
    }

    private static double spread(DoubleSummaryStatistics values) {
        double range = values.getMax() - values.getMin();
        return range == 0 ? 0 : range / Math.max(Math.abs(values.getMax()), Math.abs(values.getMin()));
    }

    private Fields sourced(Solution solution, Fields points) {
        return scalar().field(solution, points).with(kernel("StationarySources"));
    }

    /** The product of values of u = 1/r and v = cos(theta)**2, in the meridional plane. */
    private Fields grid(double spin, double[] u, double[] v) {
        int count = u.length * v.length;
        return located(new Fields(count)
                .with("spin", spin)
                .with(
                        "radius",
                        IntStream.range(0, count)
                                .mapToDouble(n -> 1 / u[n / v.length])
                                .toArray())
                .with(
                        "cosine",
                        IntStream.range(0, count)
                                .mapToDouble(n -> Math.sqrt(v[n % v.length]))
                                .toArray())
                .with(kernel("StationaryMeridian")));
    }

    private Fields located(Fields points) {
        return points.with(kernel("StationaryChart")).with(kernel("StationaryBackground"));
    }

    private double radius(double spin, double depth) {
        return new Fields(1)
                .with("spin", spin)
                .with("excisionDepth", depth)
                .with(kernel("KerrExcision"))
                .get("radius")[0];
    }

    private Stage scalar() {
        return new Stage(kernel("StationaryScalar"), kernel("StationaryScalarEquation"));
    }

    private Stage metric() {
        return new Stage(kernel("StationaryMetric"), kernel("StationaryMetricEquation"));
    }

    private Kernel kernel(String name) {
        return equations.kernel(name).in(Form.SCALAR);
    }
}
