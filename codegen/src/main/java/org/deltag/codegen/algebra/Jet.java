package org.deltag.codegen.algebra;

import java.util.List;

/** A tensor differentiated along given directions, in ascending order, and perturbed {@code deltas} times. */
public record Jet(Head head, List<Integer> directions, int deltas) {
    public Jet {
        directions = directions.stream().sorted().toList();
    }

    static Jet of(Head head) {
        return new Jet(head, List.of(), 0);
    }
}
