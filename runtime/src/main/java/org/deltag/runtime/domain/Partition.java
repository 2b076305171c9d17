package org.deltag.runtime.domain;

import java.util.Arrays;

/** Shares shells out among ranks in consecutive runs, so that the busiest has as little to do as it can. */
public final class Partition {
    private Partition() {}

    /** The first shell of each part, and then the number of shells. No part is empty. */
    public static int[] balance(double[] costs, int parts) {
        int shells = costs.length;
        // The least load of the busiest when the first s shells make p parts, and where the last of those begins.
        double[][] load = new double[parts + 1][shells + 1];
        int[][] first = new int[parts + 1][shells + 1];
        Arrays.stream(load).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        load[0][0] = 0;
        for (int p = 1; p <= parts; p++) {
            for (int s = p; s <= shells; s++) {
                double last = 0;
                for (int begin = s - 1; begin >= p - 1; begin--) {
                    last += costs[begin];
                    double busiest = Math.max(last, load[p - 1][begin]);
                    if (busiest < load[p][s]) {
                        load[p][s] = busiest;
                        first[p][s] = begin;
                    }
                }
            }
        }
        int[] bounds = new int[parts + 1];
        bounds[parts] = shells;
        for (int p = parts; p > 0; p--) {
            bounds[p - 1] = first[p][bounds[p]];
        }
        return bounds;
    }
}
