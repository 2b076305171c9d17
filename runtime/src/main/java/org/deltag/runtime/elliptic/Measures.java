package org.deltag.runtime.elliptic;

/**
 * What is measured on a solution.
 *
 * @param omegaSpread the range of deltaOmega over latitude, relative to its size; zero for an exact solution
 * @param scalarResidual the worst error of the equation between the collocation points, relative to its source
 */
public record Measures(
        double dipole,
        double psiPoleR3,
        double deltaOmega,
        double deltaKappa,
        double omegaSpread,
        double kappaSpread,
        double scalarResidual,
        double metricResidual) {
    static final double TOLERANCE = 1e-9;

    /** Whether both equations hold to 1e-9. */
    public boolean resolved() {
        return residual() <= TOLERANCE;
    }

    public double residual() {
        return Math.max(scalarResidual, metricResidual);
    }
}
