package org.deltag.codegen.algebra;

import java.util.ArrayList;
import java.util.List;
import org.deltag.codegen.tensor.Index;

/** A tensor under some derivatives, such as {@code partial_k Delta Phi_{iab}}. */
public record Factor(Head head, List<Index> partials, int deltas, List<Index> indices) {
    static Factor of(Head head, List<? extends Index> indices) {
        return new Factor(head, List.of(), 0, List.copyOf(indices));
    }

    /** The derivatives' indices, then the tensor's own. */
    public List<Index> allIndices() {
        var all = new ArrayList<>(partials);
        all.addAll(indices);
        return all;
    }

    Factor under(Derivation derivation) {
        if (derivation instanceof Derivation.Partial partial) {
            var more = new ArrayList<>(partials);
            more.add(0, partial.index());
            return new Factor(head, List.copyOf(more), deltas, indices);
        }
        return new Factor(head, partials, deltas + 1, indices);
    }
}
