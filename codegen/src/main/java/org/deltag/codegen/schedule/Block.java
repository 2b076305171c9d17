package org.deltag.codegen.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.deltag.codegen.tensor.Index.Letter;
import org.hipparchus.fraction.BigFraction;

/** The values of a tensor over some letters. */
record Block(List<Letter> axes, List<Value> values) {
    static final Block ONE = new Block(List.of(), List.of(Value.ONE));

    /** A term of a sum of blocks; letters that both factors have are summed. */
    record Product(BigFraction coefficient, Block left, Block right) {}

    Block renamed(Map<Letter, Letter> names) {
        return new Block(
                axes.stream().map(axis -> names.getOrDefault(axis, axis)).toList(), values);
    }

    Block times(Block other, Graph graph, Effort effort) {
        return sum(Axes.open(axes, other.axes), List.of(new Product(BigFraction.ONE, this, other)), graph, effort);
    }

    /** Sums over every axis that occurs twice. */
    Block traced(Graph graph) {
        List<Letter> open = Axes.open(List.of(), axes);
        if (open.size() == axes.size()) {
            return this;
        }
        int[] diagonal = Axes.offsets(
                axes.stream().filter(axis -> !open.contains(axis)).distinct().toList(), axes);
        var traces = new ArrayList<Value>();
        for (int start : Axes.offsets(open, axes)) {
            var addends = new ArrayList<Graph.Addend>();
            for (int step : diagonal) {
                addends.add(new Graph.Addend(BigFraction.ONE, values.get(start + step), Value.ONE));
            }
            traces.add(graph.sum(addends));
        }
        return new Block(open, traces);
    }

    static Block sum(List<Letter> axes, List<Product> products, Graph graph, Effort effort) {
        effort.checkSize(Axes.size(axes));
        List<Walk> walks = products.stream()
                .map(product ->
                        Walk.of(axes, product.left().axes(), product.right().axes(), effort))
                .toList();
        var values = new ArrayList<Value>();
        for (int at = 0; at < Axes.size(axes); at++) {
            var addends = new ArrayList<Graph.Addend>();
            for (int p = 0; p < products.size(); p++) {
                Product product = products.get(p);
                Walk walk = walks.get(p);
                for (int k = 0; k < walk.leftSteps.length; k++) {
                    Value left = product.left().values().get(walk.leftStarts[at] + walk.leftSteps[k]);
                    Value right = product.right().values().get(walk.rightStarts[at] + walk.rightSteps[k]);
                    if (!left.isZero() && !right.isZero()) {
                        addends.add(new Graph.Addend(product.coefficient(), left, right));
                    }
                }
            }
            values.add(graph.sum(addends));
        }
        return new Block(axes, values);
    }
}
