package org.deltag.codegen.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns the live part of the graph into operations, with each sum as chains of fused multiply-adds. */
final class Fusion {
    /** A product of one or two operands. */
    private record Link(Operand left, @Nullable Operand right) {}

    private final List<Node> nodes;
    private final Chains chains;
    private final Map<Integer, Operand> computed;
    private final Map<Operation, Operand> emitted = new HashMap<>();
    private final List<Operation> operations = new ArrayList<>();
    private final List<Operand> results;

    /** {@code given} holds the nodes that are read and not computed. */
    Fusion(List<Node> graph, Map<Integer, Operand> given, List<Value> values) {
        nodes = new ArrayList<>(graph);
        var resultNodes = new HashMap<Value, Integer>();
        for (Value value : values) {
            resultNodes.computeIfAbsent(value, v -> {
                nodes.add(new Node.Sum(List.of(new Node.Product(v.coefficient(), v.node(), Node.ONE))));
                return nodes.size() - 1;
            });
        }
        chains = new Chains(nodes, given.keySet(), graph.size());
        computed = new HashMap<>(given);
        results = values.stream().map(resultNodes::get).map(this::compute).toList();
    }

    List<Operation> operations() {
        return List.copyOf(operations);
    }

    List<Operand> results() {
        return results;
    }

    private Operand compute(int number) {
        Operand value = computed.get(number);
        if (value == null) {
            Node node = nodes.get(number);
            if (node instanceof Node.Constant constant) {
                value = new Operand.Constant(constant.value());
            } else if (node instanceof Node.Call call) {
                var arguments = new ArrayList<Operand>();
                for (int argument : call.arguments()) {
                    arguments.add(scaled(
                            chains.isFlipped(argument) ? BigFraction.MINUS_ONE : BigFraction.ONE, compute(argument)));
                }
                value = emit(call.function(), arguments.toArray(Operand[]::new));
            } else {
                value = sum(chains.of(number));
            }
            computed.put(number, value);
        }
        return value;
    }

    private Operand sum(Map<BigFraction, List<Chains.Term>> sum) {
        var positive = new ArrayList<Link>();
        var negative = new ArrayList<Link>();
        sum.forEach((coefficient, terms) -> {
            List<Link> links = terms.stream().map(this::link).toList();
            if (Rationals.isUnit(coefficient)) {
                (coefficient.signum() > 0 ? positive : negative).addAll(links);
            } else {
                Operand total = chain(links);
                positive.add(
                        total instanceof Operand.Constant
                                ? new Link(scaled(coefficient, total), null)
                                : new Link(total, constant(coefficient)));
            }
        });
        if (positive.isEmpty()) {
            return scaled(BigFraction.MINUS_ONE, chain(negative));
        }
        return negative.isEmpty() ? chain(positive) : emit(Opcode.SUBTRACT, chain(positive), chain(negative));
    }

    private Link link(Chains.Term term) {
        return new Link(scaled(term.scale(), compute(term.left())), term.isPlain() ? null : compute(term.right()));
    }

    /** Plain terms come first, since a chain that starts from one saves a multiplication. */
    private Operand chain(List<Link> links) {
        Operand total = null;
        for (Link link : links.stream()
                .sorted(Comparator.comparing(link -> link.right() != null))
                .toList()) {
            Operand right = link.right();
            if (total == null) {
                total = right == null ? link.left() : emit(Opcode.MULTIPLY, link.left(), right);
            } else {
                total = right == null
                        ? emit(Opcode.ADD, total, link.left())
                        : emit(Opcode.FMA, link.left(), right, total);
            }
        }
        return Objects.requireNonNull(total);
    }

    private Operand scaled(BigFraction factor, Operand operand) {
        if (operand instanceof Operand.Constant constant) {
            return new Operand.Constant(Rationals.toDouble(factor) * constant.value());
        }
        if (Rationals.isUnit(factor)) {
            return factor.signum() > 0 ? operand : emit(Opcode.NEGATE, operand);
        }
        return emit(Opcode.MULTIPLY, operand, constant(factor));
    }

    private static Operand constant(BigFraction number) {
        return new Operand.Constant(Rationals.toDouble(number));
    }

    private Operand emit(Opcode opcode, Operand... operands) {
        return emitted.computeIfAbsent(new Operation(opcode, List.of(operands)), operation -> {
            operations.add(operation);
            return new Operand.Result(operations.size() - 1);
        });
    }
}
