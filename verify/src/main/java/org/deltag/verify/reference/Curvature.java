package org.deltag.verify.reference;

import static org.deltag.verify.reference.Loops.sum;
import static org.deltag.verify.reference.Loops.tensor;

import java.util.Arrays;

/**
 * The curvature of a metric, from its derivatives to third order, with the signs of Misner, Thorne and Wheeler.
 *
 * @param christoffel Γ^a_bc
 * @param riemann R^a_bcd
 * @param nablaRicci ∇_e R_bd
 */
record Curvature(double[][][] christoffel, double[][][][] riemann, double[][][] nablaRicci) {

    static Curvature of(Inputs in, double[][] inv) {
        double[][][] dg = gradient(in);
        var ddg = new double[4][][][];
        var dLower = new double[4][][][];
        var ddLower = new double[4][4][][][];
        double[][][] lower = Connection.firstKind(dg);
        for (int e = 0; e < 4; e++) {
            ddg[e] = gradient(in, e);
            dLower[e] = Connection.firstKind(ddg[e]);
            for (int f = 0; f < 4; f++) {
                ddLower[e][f] = Connection.firstKind(gradient(in, e, f));
            }
        }

        // Differentiating g_dh Γ^h_bc = Γ_dbc avoids derivatives of the inverse metric.
        double[][][] chr = tensor((a, b, c) -> sum(d -> inv[a][d] * lower[d][b][c]));
        double[][][][] dChr = tensor((e, a, b, c) ->
                sum(d -> inv[a][d] * (dLower[e][d][b][c] - sum(h -> dg[e][d][h] * chr[h][b][c]))));
        double[][][][][] ddChr = tensor((e, f, a, b, c) -> sum(d -> inv[a][d]
                * (ddLower[e][f][d][b][c]
                        - sum(h -> ddg[e][f][d][h] * chr[h][b][c]
                                + dg[e][d][h] * dChr[f][h][b][c]
                                + dg[f][d][h] * dChr[e][h][b][c]))));

        double[][][][] riemann = tensor((a, b, c, d) -> dChr[c][a][b][d]
                - dChr[d][a][b][c]
                + sum(h -> chr[a][c][h] * chr[h][b][d] - chr[a][d][h] * chr[h][b][c]));
        double[][] ricci = tensor((b, d) -> sum(a -> riemann[a][b][a][d]));
        double[][][] dRicci = tensor((e, b, d) -> sum(a -> ddChr[e][a][a][b][d] - ddChr[e][d][a][b][a])
                + sum((a, h) -> dChr[e][a][a][h] * chr[h][b][d]
                        + chr[a][a][h] * dChr[e][h][b][d]
                        - dChr[e][a][d][h] * chr[h][b][a]
                        - chr[a][d][h] * dChr[e][h][b][a]));
        return new Curvature(
                chr,
                riemann,
                tensor((e, b, d) ->
                        dRicci[e][b][d] - sum(h -> chr[h][e][b] * ricci[h][d] + chr[h][e][d] * ricci[b][h])));
    }

    /** ∂_c g_ab, differentiated further in the given directions. */
    private static double[][][] gradient(Inputs in, int... further) {
        return tensor((c, a, b) -> {
            int[] directions = Arrays.copyOf(further, further.length + 1);
            directions[further.length] = c;
            return in.partial(directions).symmetric("g", a, b);
        });
    }
}
