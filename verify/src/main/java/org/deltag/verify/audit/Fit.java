package org.deltag.verify.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.deltag.verify.audit.Basis.Split;
import org.deltag.verify.audit.Bracket.Site;

/**
 * Writes the residual as a short combination of moves. Any number of wrong coefficients is a linear problem, so the
 * terms that are there are projected out first. What remains must be a few of the terms that are not.
 */
final class Fit {
    private static final int MOST_NEW_TERMS = 5;

    /** Past this many new terms the search stops at the first plan. */
    private static final int THOROUGH = 3;

    private static final int RIVALS = 6;

    /** Moves that are multiples of each other, and how the first splits. */
    private record Family(List<Move> members, Split split) {}

    private final Draft draft;
    private final Site anchor;
    private final double[] target;
    private final double negligible;
    private final Basis basis = new Basis();
    private final List<Move> independent = new ArrayList<>();
    private final List<Family> families = new ArrayList<>();

    /** @param anchor a term held fixed, since any equation is satisfied by multiplying all of it by zero */
    Fit(Draft draft, double[] residual, List<Move> rescalings, Site anchor) {
        this.draft = draft;
        this.anchor = anchor;
        target = Vectors.plus(new double[residual.length], -1, residual);
        negligible = Basis.TOLERANCE * Vectors.norm(residual);
        var dependent = new ArrayList<Move>();
        for (Move move : rescalings) {
            if (move.matters() && move.site != null && (move.site.equals(anchor) || isFree(move))) {
                (!move.site.equals(anchor) && basis.add(move.vector) ? independent : dependent).add(move);
            }
        }
        dependent.forEach(move -> families.add(new Family(List.of(move), basis.split(move.vector))));
    }

    private boolean isFree(Move move) {
        return move.top().filter(anchor::equals).isEmpty();
    }

    void offer(List<Move> moves) {
        double[] probe = new SplittableRandom(2).doubles(target.length, -1, 1).toArray();
        var byDirection = new LinkedHashMap<Long, List<Move>>();
        for (Move move : moves.stream().filter(this::isFree).toList()) {
            long direction = Math.round(1e11 * Math.abs(Vectors.dot(move.vector, probe)) / move.norm);
            byDirection.computeIfAbsent(direction, key -> new ArrayList<>()).add(move);
        }
        byDirection.values().forEach(members -> families.add(new Family(members, basis.split(members.get(0).vector))));
    }

    Optional<Plan> plan() {
        double[] rest = basis.split(target).rest();
        if (Vectors.norm(rest) <= negligible) {
            return plan(List.of());
        }
        List<Family> outside = families.stream()
                .filter(family ->
                        !family.split().isSpanned() && family.members().get(0).kind != Move.Kind.RESCALE)
                .toList();
        var pursuit = new Pursuit(
                outside.stream()
                        .map(family -> Vectors.unit(family.split().rest()))
                        .toList(),
                rest,
                negligible);
        var plans = new ArrayList<Plan>();
        for (int count = 1; count <= MOST_NEW_TERMS; count++) {
            int floor = count;
            if (plans.stream().anyMatch(plan -> plan.cost < floor + 0.05 || floor > THOROUGH)) {
                break;
            }
            pursuit.deepen().stream()
                    .limit(RIVALS)
                    .forEach(chosen -> plan(chosen.stream()
                                    .map(k -> outside.get(k).members().get(0))
                                    .toList())
                            .ifPresent(plans::add));
        }
        return plans.stream().min(Comparator.comparingDouble(plan -> plan.cost));
    }

    private Optional<Plan> plan(List<Move> chosen) {
        Basis wider = basis.copy();
        var columns = new ArrayList<>(independent);
        chosen.stream().filter(move -> wider.add(move.vector)).forEach(columns::add);
        var exchange = new Exchange(draft);
        for (Family family : families) {
            Split split = wider.refine(family.split());
            if (split.isSpanned()) {
                Map<Move, Double> first =
                        combination(columns, wider.coordinates(split), Basis.TOLERANCE * split.norm());
                for (Move member : family.members()) {
                    double ratio =
                            Vectors.dot(member.vector, family.members().get(0).vector) / (split.norm() * split.norm());
                    var own = new LinkedHashMap<>(first);
                    own.replaceAll((move, amount) -> amount * ratio);
                    if (!chosen.contains(member)) {
                        exchange.relate(member, own);
                    }
                }
            }
        }
        Plan best = exchange.best(combination(columns, wider.coordinates(wider.split(target)), negligible), negligible);
        return Optional.of(best).filter(plan -> plan.cost <= Search.DEAREST);
    }

    private static Map<Move, Double> combination(List<Move> columns, double[] amounts, double negligible) {
        var combination = new LinkedHashMap<Move, Double>();
        for (int k = 0; k < amounts.length; k++) {
            if (Math.abs(amounts[k]) * columns.get(k).norm > negligible) {
                combination.put(columns.get(k), amounts[k]);
            }
        }
        return combination;
    }
}
