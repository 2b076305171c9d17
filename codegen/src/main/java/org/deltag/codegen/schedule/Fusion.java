package org.deltag.codegen.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deltag.codegen.schedule.Node.Product;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns the live part of the graph into operations, with each sum as chains of fused multiply-adds. */
final class Fusion {
    /** An operand that may stand for its negative, since a sign is free until it reaches an output. */
    private record Signed(Operand operand, boolean negated) {}

    /** A product of one or two operands. */
    private record Term(Operand left, @Nullable Operand right) {}

    private final List<Node> nodes;
    private final int[] uses;
    private final Map<Integer, Signed> computed = new HashMap<>();
    private final Map<Operation, Operand> emitted = new HashMap<>();
    private final List<Operation> operations = new ArrayList<>();

    /** {@code given} holds the nodes that are read and not computed. */
    Fusion(List<Node> nodes, Map<Integer, Operand> given, List<Value> results) {
        this.nodes = nodes;
        given.forEach((node, operand) -> computed.put(node, new Signed(operand, false)));
        uses = new int[nodes.size()];
        results.forEach(result -> uses[result.node()]++);
        for (int node = nodes.size() - 1; node >= 0; node--) {
            if (uses[node] > 0 && !given.containsKey(node)) {
                nodes.get(node).operands().forEach(operand -> uses[operand]++);
            }
        }
    }

    List<Operation> operations() {
        return List.copyOf(operations);
    }

    Operand result(Value value) {
        if (nodes.get(value.node()) instanceof Node.Constant constant) {
            return new Operand.Constant(Rationals.toDouble(value.coefficient()) * constant.value());
        }
        Signed signed = isPrivateSum(value.node()) && Rationals.isUnit(value.coefficient())
                ? sum(List.of(new Product(value.coefficient(), value.node(), Node.ONE)))
                : times(value.coefficient(), compute(value.node()));
        return plain(signed);
    }

    private Signed times(BigFraction coefficient, Signed value) {
        BigFraction factor = value.negated() ? coefficient.negate() : coefficient;
        return Rationals.isUnit(factor)
                ? new Signed(value.operand(), factor.signum() < 0)
                : new Signed(emit(Opcode.MULTIPLY, value.operand(), constant(factor)), false);
    }

    private Operand plain(Signed value) {
        return value.negated() ? emit(Opcode.NEGATE, value.operand()) : value.operand();
    }

    private boolean isPrivateSum(int node) {
        return uses[node] == 1 && nodes.get(node) instanceof Node.Sum && !computed.containsKey(node);
    }

    private Signed compute(int number) {
        Signed value = computed.get(number);
        if (value == null) {
            Node node = nodes.get(number);
            if (node instanceof Node.Constant constant) {
                value = new Signed(new Operand.Constant(constant.value()), false);
            } else if (node instanceof Node.Call call) {
                var arguments = new ArrayList<Operand>();
                for (int argument : call.arguments()) {
                    arguments.add(plain(compute(argument)));
                }
                value = new Signed(emit(call.function(), arguments.toArray(Operand[]::new)), false);
            } else {
                value = sum(((Node.Sum) node).terms());
            }
            computed.put(number, value);
        }
        return value;
    }

    /** Terms with one coefficient form one chain, and the coefficient is applied to the chain. */
    private Signed sum(List<Product> products) {
        Map<BigFraction, List<Term>> chains = new LinkedHashMap<>();
        gather(products, BigFraction.ONE, chains);
        var positive = new ArrayList<>(chains.getOrDefault(BigFraction.ONE, List.of()));
        var negative = new ArrayList<>(chains.getOrDefault(BigFraction.MINUS_ONE, List.of()));
        boolean negated = positive.isEmpty() && !negative.isEmpty();
        chains.forEach((coefficient, terms) -> {
            if (!Rationals.isUnit(coefficient)) {
                positive.addAll(scaled(negated ? coefficient.negate() : coefficient, terms));
            }
        });
        if (negated) {
            negative.addAll(positive);
            return new Signed(chain(negative), true);
        }
        if (negative.isEmpty()) {
            return new Signed(chain(positive), false);
        }
        return new Signed(emit(Opcode.SUBTRACT, chain(positive), chain(negative)), false);
    }

    private List<Term> scaled(BigFraction coefficient, List<Term> terms) {
        var scaled = new ArrayList<Term>();
        var rest = new ArrayList<Term>();
        for (Term term : terms) {
            if (term.right() == null && term.left() instanceof Operand.Constant constant) {
                scaled.add(new Term(new Operand.Constant(Rationals.toDouble(coefficient) * constant.value()), null));
            } else {
                rest.add(term);
            }
        }
        if (!rest.isEmpty()) {
            scaled.add(new Term(chain(rest), constant(coefficient)));
        }
        return scaled;
    }

    private void gather(List<Product> products, BigFraction scale, Map<BigFraction, List<Term>> chains) {
        for (Product product : products) {
            BigFraction coefficient = Rationals.times(scale, product.coefficient());
            if (product.right() == Node.ONE && isPrivateSum(product.left()) && opens(product.left(), coefficient)) {
                gather(((Node.Sum) nodes.get(product.left())).terms(), coefficient, chains);
                continue;
            }
            Signed left = compute(product.left());
            Signed right = compute(product.right());
            chains.computeIfAbsent(
                            left.negated() == right.negated() ? coefficient : coefficient.negate(),
                            c -> new ArrayList<>())
                    .add(new Term(left.operand(), product.right() == Node.ONE ? null : right.operand()));
        }
    }

    /** A bracket is opened unless it is a difference of plain terms, where the order guards against cancellation. */
    private boolean opens(int sum, BigFraction coefficient) {
        List<Product> terms = ((Node.Sum) nodes.get(sum)).terms();
        return terms.stream().anyMatch(term -> term.right() != Node.ONE)
                && (Rationals.isUnit(coefficient) || terms.size() == 1);
    }

    private Operand chain(List<Term> terms) {
        Operand total = null;
        for (Term term : terms.stream()
                .sorted(Comparator.comparing(term -> term.right() != null))
                .toList()) {
            Operand right = term.right();
            if (total == null) {
                total = right == null ? term.left() : emit(Opcode.MULTIPLY, term.left(), right);
            } else {
                total = right == null
                        ? emit(Opcode.ADD, total, term.left())
                        : emit(Opcode.FMA, term.left(), right, total);
            }
        }
        return Objects.requireNonNull(total);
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
