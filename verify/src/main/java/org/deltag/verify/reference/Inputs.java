package org.deltag.verify.reference;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** A point's values, looked up by the names of their columns. */
record Inputs(ToDoubleFunction<String> point) {
    static String spell(String name, int... indices) {
        return indices.length == 0
                ? name
                : Arrays.stream(indices).mapToObj(Integer::toString).collect(joining("", name + "_{", "}"));
    }

    double get(String name, int... indices) {
        return point.applyAsDouble(spell(name, indices));
    }

    /** A tensor that is symmetric in its last two indices, which are asked for in ascending order. */
    double symmetric(String name, int... indices) {
        int[] sorted = indices.clone();
        Arrays.sort(sorted, sorted.length - 2, sorted.length);
        return get(name, sorted);
    }

    Inputs partial(int... directions) {
        String prefix = Arrays.stream(directions)
                .sorted()
                .mapToObj(d -> "partial_" + d + " ")
                .collect(joining());
        return new Inputs(name -> point.applyAsDouble(prefix + name));
    }
}
