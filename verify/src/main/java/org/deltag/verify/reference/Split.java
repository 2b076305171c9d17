package org.deltag.verify.reference;

import static org.deltag.verify.reference.Loops.kronecker;
import static org.deltag.verify.reference.Loops.sum;
import static org.deltag.verify.reference.Loops.tensor;

/**
 * The 3+1 split of a metric, or its perturbation.
 *
 * @param beta β^i
 * @param gamma γ^ij
 * @param inverse g^ab
 * @param n n^a
 * @param nDown n_a
 * @param projector γ^i_a, which the paper's appendix also writes g^i_a
 */
record Split(
        double alpha,
        double[] beta,
        double[][] gamma,
        double[][] inverse,
        double[] n,
        double[] nDown,
        double[][] projector) {

    static Split of(double[][] g) {
        double determinant = spatialDeterminant(g);
        double[][] gamma = tensor((i, j) -> i == 0 || j == 0 ? 0 : cofactor(g, i, j) / determinant);
        double[] beta = tensor(i -> sum(j -> gamma[i][j] * g[0][j]));
        double alpha = Math.sqrt(sum(i -> beta[i] * g[0][i]) - g[0][0]);
        double[] n = tensor(a -> a == 0 ? 1 / alpha : -beta[a] / alpha);
        double[] nDown = {-alpha, 0, 0, 0};
        return new Split(
                alpha,
                beta,
                gamma,
                tensor((a, b) -> gamma[a][b] - n[a] * n[b]),
                n,
                nDown,
                tensor((i, a) -> i == 0 ? 0 : kronecker(i, a) + n[i] * nDown[a]));
    }

    /** eq:hpsiupper to eq:hnupper. */
    Split perturbed(double[][] g, double[][] deltaG) {
        double[][] dInverse = tensor((a, d) -> -sum((b, c) -> inverse[c][d] * inverse[a][b] * deltaG[b][c]));
        double dAlpha = 0.5 * alpha * alpha * alpha * dInverse[0][0];
        double[][] dGamma = tensor((i, m) -> -sum((j, k) -> gamma[m][k] * gamma[i][j] * deltaG[j][k]));
        double[] dBeta = tensor(i -> sum(j -> dGamma[i][j] * g[0][j] + gamma[i][j] * deltaG[0][j]));
        double[] dN =
                tensor(a -> a == 0 ? -dAlpha / (alpha * alpha) : dAlpha * beta[a] / (alpha * alpha) - dBeta[a] / alpha);
        double[] dNDown = {-dAlpha, 0, 0, 0};
        return new Split(
                dAlpha,
                dBeta,
                dGamma,
                dInverse,
                dN,
                dNDown,
                tensor((i, a) -> i == 0 ? 0 : dN[i] * nDown[a] + n[i] * dNDown[a]));
    }

    static double spatialDeterminant(double[][] g) {
        return g[1][1] * cofactor(g, 1, 1) + g[1][2] * cofactor(g, 1, 2) + g[1][3] * cofactor(g, 1, 3);
    }

    private static double cofactor(double[][] g, int i, int j) {
        int p = i % 3 + 1;
        int q = p % 3 + 1;
        int r = j % 3 + 1;
        int s = r % 3 + 1;
        return g[p][r] * g[q][s] - g[p][s] * g[q][r];
    }
}
