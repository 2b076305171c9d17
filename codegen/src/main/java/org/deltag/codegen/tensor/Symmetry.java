package org.deltag.codegen.tensor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The declared symmetries of an input: disjoint groups of slots, each symmetric or antisymmetric. */
public record Symmetry(List<Group> groups) {
    public static final Symmetry NONE = new Symmetry(List.of());

    /** Slots in ascending order, all of one range. */
    public record Group(boolean anti, List<Integer> slots) {}

    /** A component equals {@code sign} times the one with these indices. The sign is 0 for one that vanishes. */
    public record Canonical(int sign, List<Integer> indices) {}

    /** The symmetry of a partial derivative, whose directions come first and commute. */
    public Symmetry afterPartials(int partials) {
        var all = new ArrayList<Group>();
        if (partials > 1) {
            all.add(new Group(false, IntStream.range(0, partials).boxed().toList()));
        }
        for (Group group : groups) {
            all.add(new Group(
                    group.anti(),
                    group.slots().stream().map(slot -> slot + partials).toList()));
        }
        return new Symmetry(List.copyOf(all));
    }

    /** The equivalent component whose indices ascend within each group. */
    public Canonical canonical(List<Integer> indices) {
        var sorted = new ArrayList<>(indices);
        int sign = 1;
        for (Group group : groups) {
            List<Integer> slots = group.slots();
            for (int p = 0; p < slots.size(); p++) {
                for (int q = p + 1; q < slots.size(); q++) {
                    int order = sorted.get(slots.get(p)).compareTo(sorted.get(slots.get(q)));
                    if (order > 0) {
                        Collections.swap(sorted, slots.get(p), slots.get(q));
                    }
                    sign *= group.anti() ? -Integer.signum(order) : 1;
                }
            }
        }
        return new Canonical(sign, List.copyOf(sorted));
    }
}
