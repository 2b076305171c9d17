package org.deltag.verify.crosscheck;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.deltag.runtime.kernel.Column;
import org.deltag.runtime.kernel.KernelLibrary;
import org.deltag.runtime.kernel.KernelLibrary.Stages;
import org.deltag.verify.reference.Reference;

/**
 * The specialised right-hand side that the dCS evolution runs. What it may assume is stated here a second time, so that
 * an unsound line in its {@code assuming} block shows.
 */
public final class FrozenGauge {
    public static final String FILE = "black-hole.tensor";
    public static final String KERNEL = "GhFrozenGaugeRhs";

    private static final Set<String> EVOLVED = Set.of("g", "Pi", "Phi");

    private FrozenGauge() {}

    /** Cut as a run cuts it. */
    public static Stages stages(KernelLibrary library) {
        return library.stages(
                KERNEL,
                column ->
                        column.deltas() > 0 && EVOLVED.contains(column.tensor().name()));
    }

    /** The sample, made to satisfy γ1 = −1, S_ab = 0, ∂_i g_ab = Φ_iab, H_a = −Γ_a and ∂_t ΔH_a = 0. */
    static Sample satisfying(Sample free) {
        Map<String, Double> constraints = Reference.CONSTRAINTS.evaluate(free::at);
        return column -> {
            String name = column.tensor().name();
            List<Integer> partials = column.partials();
            List<Integer> indices = column.indices();
            if (column.deltas() > 0) {
                return name.equals("H") && partials.contains(0) ? 0 : free.at(column);
            }
            return switch (name) {
                case "gamma1" -> -1;
                case "S" -> 0;
                case "g" ->
                    partials.size() == 1
                            ? free.at("Phi_{" + partials.get(0) + indices.get(0) + indices.get(1) + "}")
                            : free.at(column);
                case "H" ->
                    free.at(column)
                            - (partials.isEmpty()
                                    ? constraints.getOrDefault("C1_{" + indices.get(0) + "}", Double.NaN)
                                    : 0);
                case "dH" -> free.at(Column.of("H_" + indices.get(1)).partial(indices.get(0)));
                default -> free.at(column);
            };
        };
    }
}
