package org.deltag.codegen.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.deltag.codegen.algebra.IndexedKernel;
import org.deltag.runtime.kernel.Column;
import org.deltag.runtime.kernel.Columns;
import org.deltag.runtime.kernel.TensorName;

/** The schedule stage: from indexed equations to straight-line code. */
public final class Optimizer {
    /** A kernel cut in two; the outputs of {@code steady} are inputs of {@code varying}. */
    public record Stages(Listing steady, Listing varying) {}

    private final String name;
    private final Graph graph;
    private final Lowering lowering;
    private final Layout layout = new Layout();

    private Optimizer(IndexedKernel kernel, Predicate<Column> varies) {
        name = kernel.source().name();
        var effort = new Effort(kernel.source().span());
        graph = new Graph(varies, effort);
        lowering = new Lowering(kernel, graph, effort);
        for (IndexedKernel.Output output : kernel.outputs()) {
            layout.addOutput(output.assignment(), component -> lowering.value(output.jet(), component));
        }
    }

    public static Listing optimize(IndexedKernel kernel) {
        var optimizer = new Optimizer(kernel, column -> true);
        return optimizer.listing(optimizer.name, optimizer.layout.outputs(), optimizer.layout.results(), Map.of());
    }

    public static Stages split(IndexedKernel kernel, Predicate<Column> varies) {
        return new Optimizer(kernel, varies).split();
    }

    private Stages split() {
        var hoisted = new HashMap<Integer, Column>();
        var columns = new ArrayList<Column>();
        var values = new ArrayList<Value>();
        String prefix = unusedPrefix();
        Hoisting.stored(graph, live(layout.results(), Map.of()), layout.results()).stream()
                .filter(node -> !(graph.nodes().get(node) instanceof Node.Input))
                .forEach(node -> {
                    var column = new Column(List.of(), 0, TensorName.scalar(prefix + columns.size()), List.of());
                    hoisted.put(node, column);
                    columns.add(column);
                    values.add(graph.value(node));
                });
        return new Stages(
                listing(name + "Steady", Layout.inputs(columns, Map.of()), values, Map.of()),
                listing(name, layout.outputs(), layout.results(), hoisted));
    }

    private String unusedPrefix() {
        var prefix = new StringBuilder("steady");
        while (lowering.inputs().keySet().stream()
                .anyMatch(input -> input.tensor().name().startsWith(prefix.toString()))) {
            prefix.append('X');
        }
        return prefix.toString();
    }

    private Listing listing(String title, Columns outputs, List<Value> results, Map<Integer, Column> hoisted) {
        var read = new HashMap<Integer, Column>();
        live(results, hoisted).stream().forEach(node -> {
            if (graph.nodes().get(node) instanceof Node.Input input) {
                read.put(node, input.column());
            } else if (hoisted.containsKey(node)) {
                read.put(node, hoisted.get(node));
            }
        });
        var columns = new ArrayList<Column>();
        var given = new HashMap<Integer, Operand>();
        read.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Integer, Column> entry) -> graph.varies(entry.getKey()))
                        .thenComparing(Map.Entry::getValue, Layout.INPUT_ORDER))
                .forEach(entry -> {
                    given.put(entry.getKey(), new Operand.Input(columns.size()));
                    columns.add(entry.getValue());
                });
        int steady =
                (int) read.keySet().stream().filter(node -> !graph.varies(node)).count();
        var fusion = new Fusion(graph.nodes(), given, results);

        return new Listing(
                title,
                Layout.inputs(columns, lowering.inputs()),
                results.stream().anyMatch(result -> graph.varies(result.node())) ? steady : 0,
                outputs,
                fusion.operations(),
                fusion.results());
    }

    /** The nodes that the results need, not looking behind the hoisted ones. */
    private BitSet live(List<Value> results, Map<Integer, Column> hoisted) {
        var live = new BitSet();
        results.forEach(result -> live.set(result.node()));
        for (int node = live.length() - 1; node >= 0; node = live.previousSetBit(node - 1)) {
            if (!hoisted.containsKey(node)) {
                graph.nodes().get(node).operands().forEach(live::set);
            }
        }
        return live;
    }
}
