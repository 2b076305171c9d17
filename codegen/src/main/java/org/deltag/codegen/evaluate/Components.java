package org.deltag.codegen.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.deltag.codegen.tensor.Index;

/** Lists of index values. */
public final class Components {
    private Components() {}

    /** Every choice of a value for each index, the last running fastest. */
    public static List<List<Integer>> of(List<? extends Index> indices) {
        List<List<Integer>> all = List.of(List.of());
        for (Index index : indices) {
            var longer = new ArrayList<List<Integer>>();
            for (List<Integer> start : all) {
                for (int value = index.range().first(); value <= index.range().last(); value++) {
                    var component = new ArrayList<>(start);
                    component.add(value);
                    longer.add(component);
                }
            }
            all = longer;
        }
        return all;
    }

    /** Every order of the items, the given one first. */
    public static <E> List<List<E>> permutations(List<E> items) {
        if (items.isEmpty()) {
            return List.of(List.of());
        }
        var all = new ArrayList<List<E>>();
        for (int k = 0; k < items.size(); k++) {
            var others = new ArrayList<>(items);
            E first = others.remove(k);
            for (List<E> rest : permutations(others)) {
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

    static int[] array(List<Integer> values) {
        int[] array = new int[values.size()];
        for (int k = 0; k < array.length; k++) {
            array[k] = values.get(k);
        }
        return array;
    }
}
