package org.deltag.codegen.algebra;

import java.util.ArrayList;
import java.util.List;
import org.deltag.codegen.tensor.Index;
import org.deltag.codegen.tensor.Range;

/** Enumerates index values. */
public final class Components {
    private Components() {}

    /** Every choice of one value from each range, the last varying fastest. */
    public static List<List<Integer>> of(List<Range> ranges) {
        List<List<Integer>> all = List.of(List.of());
        for (Range range : ranges) {
            var longer = new ArrayList<List<Integer>>();
            for (List<Integer> start : all) {
                for (int value = range.first(); value <= range.last(); value++) {
                    var component = new ArrayList<>(start);
                    component.add(value);
                    longer.add(component);
                }
            }
            all = longer;
        }
        return all;
    }

    public static List<List<Integer>> under(List<Index> indices) {
        return of(indices.stream().map(Index::range).toList());
    }
}
