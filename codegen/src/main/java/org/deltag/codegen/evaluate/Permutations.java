package org.deltag.codegen.evaluate;

import java.util.ArrayList;
import java.util.List;

/** Orders of a list, and their signs. */
public final class Permutations {
    private Permutations() {}

    /** Every order of the items, the given one first. */
    public static <E> List<List<E>> of(List<E> items) {
        if (items.isEmpty()) {
            return List.of(List.of());
        }
        var all = new ArrayList<List<E>>();
        for (int k = 0; k < items.size(); k++) {
            var others = new ArrayList<>(items);
            E first = others.remove(k);
            for (List<E> rest : of(others)) {
                var order = new ArrayList<>(rest);
                order.add(0, first);
                all.add(order);
            }
        }
        return all;
    }

    /** The sign of the permutation that sorts the values, or 0 if two are equal. */
    static int parity(List<Integer> values) {
        int sign = 1;
        for (int p = 0; p < values.size(); p++) {
            for (int q = p + 1; q < values.size(); q++) {
                sign *= Integer.signum(values.get(q) - values.get(p));
            }
        }
        return sign;
    }
}
