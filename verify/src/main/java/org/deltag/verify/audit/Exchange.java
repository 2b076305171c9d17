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
            for (Map<Move, Double> traded : trades(plan.amounts)) {
                traded.entrySet().removeIf(entry -> Math.abs(entry.getValue()) * entry.getKey().norm <= negligible);
                if (seen.add(traded.keySet())) {
                    open.add(new Plan(traded, twins, draft));
                }
            }
        }
        return best;
    }

    private List<Map<Move, Double>> trades(Map<Move, Double> amounts) {
        var trades = new ArrayList<Map<Move, Double>>();
        amounts.forEach((member, amount) -> {
            for (Map<Move, Double> relation : relations.getOrDefault(member, List.of())) {
                double part = relation.getOrDefault(member, 1.0);
                if (relation.size() <= 2 * amounts.size() + 1) {
                    trades.add(plus(amounts, -amount / part, relation));
                }
                // A forgotten π calls for a whole new term, though a part of one would cancel the residual.
                if (member.adds() && part == -1) {
                    trades.add(plus(amounts, amount - 1, relation));
                }
            }
        });
        return trades;
    }

    private static Map<Move, Double> plus(Map<Move, Double> amounts, double times, Map<Move, Double> relation) {
        var sum = new LinkedHashMap<>(amounts);
        relation.forEach((move, part) -> sum.merge(move, times * part, Double::sum));
        return sum;
    }
}
