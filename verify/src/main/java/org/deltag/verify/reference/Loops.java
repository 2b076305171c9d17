package org.deltag.verify.reference;

import java.util.Arrays;

/** The loops of index notation: sums over dummy indices, and arrays over free ones. */
final class Loops {
    interface Of1 {
        double at(int a);
    }

    interface Of2 {
        double at(int a, int b);
    }

    interface Of3 {
        double at(int a, int b, int c);
    }

    interface Of4 {
        double at(int a, int b, int c, int d);
    }

    interface Of5 {
        double at(int a, int b, int c, int d, int e);
    }

    interface Of6 {
        double at(int a, int b, int c, int d, int e, int f);
    }

    private Loops() {}

    static double sum(Of1 term) {
        double sum = 0;
        for (int a = 0; a < 4; a++) {
            sum += term.at(a);
        }
        return sum;
    }

    static double sum(Of2 term) {
        double sum = 0;
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < 4; b++) {
                sum += term.at(a, b);
            }
        }
        return sum;
    }

    static double sum(Of3 term) {
        return sum(a -> sum((b, c) -> term.at(a, b, c)));
    }

    static double sum(Of4 term) {
        return sum((a, b) -> sum((c, d) -> term.at(a, b, c, d)));
    }

    static double sum(Of5 term) {
        return sum((a, b, c) -> sum((d, e) -> term.at(a, b, c, d, e)));
    }

    static double sum(Of6 term) {
        return sum((a, b, c, d) -> sum((e, f) -> term.at(a, b, c, d, e, f)));
    }

    static double[] tensor(Of1 component) {
        var tensor = new double[4];
        Arrays.setAll(tensor, component::at);
        return tensor;
    }

    static double[][] tensor(Of2 component) {
        var tensor = new double[4][];
        Arrays.setAll(tensor, a -> tensor(b -> component.at(a, b)));
        return tensor;
    }

    static double[][][] tensor(Of3 component) {
        var tensor = new double[4][][];
        Arrays.setAll(tensor, a -> tensor((b, c) -> component.at(a, b, c)));
        return tensor;
    }

    static double[][][][] tensor(Of4 component) {
        var tensor = new double[4][][][];
        Arrays.setAll(tensor, a -> tensor((b, c, d) -> component.at(a, b, c, d)));
        return tensor;
    }

    static double[][][][][] tensor(Of5 component) {
        var tensor = new double[4][][][][];
        Arrays.setAll(tensor, a -> tensor((b, c, d, e) -> component.at(a, b, c, d, e)));
        return tensor;
    }

    static double kronecker(int a, int b) {
        return a == b ? 1 : 0;
    }
}
