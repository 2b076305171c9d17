package org.deltag.verify.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.deltag.verify.audit.Move.Kind;

/**
 * Picks the most plausible among plans that all cancel the residual. They are many, since a bracket is the sum of its
 * terms and symmetries make terms equal. Each such relation trades one move of a plan for others.
 */
final class Exchange {
    private static final int PLANS_TO_OPEN = 60;

    private final Draft draft;
    private final Map<Move, List<Move>> twins = new HashMap<>();

    /** For each move, the combinations of moves with it that change nothing. */
    private final Map<Move, List<Map<Move, Double>>> relations = new HashMap<>();

    Exchange(Draft draft) {
        this.draft = draft;
    }

    /** Notes that a move equals a combination of others. */
    void relate(Move move, Map<Move, Double> equal) {
        var relation = new LinkedHashMap<>(equal);
        relation.put(move, -1.0);
        relation.keySet()
                .forEach(member -> relations
                        .computeIfAbsent(member, key -> new ArrayList<>())
                        .add(relation));
        Move first = relation.keySet().iterator().next();
        if (equal.size() == 1 && move.kind == Kind.RESCALE && first.bracket.equals(move.bracket)) {
            var family = new ArrayList<>(twins.getOrDefault(first, List.of()));
            family.add(first);
            family.forEach(twin ->
                    twins.computeIfAbsent(twin, key -> new ArrayList<>()).add(move));
            twins.put(move, family);
        }
    }

    /** Best first, from a plan that works. */
    Plan best(Map<Move, Double> start, double negligible) {
        Plan best = new Plan(start, twins, draft);
        var open = new PriorityQueue<Plan>(Comparator.comparingDouble(plan -> plan.cost));
        open.add(best);
        var seen = new HashSet<Set<Move>>(Set.of(start.keySet()));
        for (int opened = 0; opened < PLANS_TO_OPEN && !open.isEmpty(); opened++) {
            Plan plan = open.poll();
            best = plan.cost < best.cost ? plan : best;
            plan.amounts.forEach((leaving, amount) -> {
                for (Map<Move, Double> relation : relations.getOrDefault(leaving, List.of())) {
                    if (relation.size() > 2 * plan.amounts.size() + 1) {
                        continue;
                    }
                    var traded = new LinkedHashMap<>(plan.amounts);
                    double times = -amount / relation.getOrDefault(leaving, 1.0);
                    relation.forEach((move, part) -> traded.merge(move, times * part, Double::sum));
                    traded.entrySet().removeIf(entry -> Math.abs(entry.getValue()) * entry.getKey().norm <= negligible);
                    if (seen.add(traded.keySet())) {
                        open.add(new Plan(traded, twins, draft));
                    }
                }
            });
        }
        return best;
    }
}
