package org.deltag.codegen.schedule;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;

/**
 * Chooses which of the values that do not vary are stored for each point, and which are computed again from those. The
 * cheapest choice is a minimum cut between the steady inputs and the varying work.
 */
final class Hoisting {
    /** Streaming one value from memory takes about as long as this many operations. */
    static final int LOAD_COST = 2;

    private static final int SOURCE = -1;
    private static final int SINK = -2;
    private static final double UNCUTTABLE = 1e12;

    private final SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> network =
            new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);

    private Hoisting() {}

    /** The steady nodes, inputs included, that the varying stage should read. */
    static BitSet stored(Graph graph, BitSet live, List<Value> results) {
        return new Hoisting().cut(graph, live, results);
    }

    // Vertex 2n lies on the sink's side if node n is computed again, and 2n + 1 if the varying stage needs its value.
    private BitSet cut(Graph graph, BitSet live, List<Value> results) {
        network.addVertex(SOURCE);
        network.addVertex(SINK);
        var steady = new BitSet();
        live.stream().forEach(number -> {
            Node node = graph.nodes().get(number);
            if (!graph.varies(number) && !(node instanceof Node.Constant)) {
                steady.set(number);
                link(SOURCE, 2 * number, node instanceof Node.Input ? UNCUTTABLE : cost(node));
                link(2 * number, 2 * number + 1, LOAD_COST);
            }
            node.operands().stream()
                    .filter(steady::get)
                    .forEach(operand -> link(2 * operand + 1, graph.varies(number) ? SINK : 2 * number, UNCUTTABLE));
        });
        results.stream().map(Value::node).filter(steady::get).forEach(node -> link(2 * node + 1, SINK, UNCUTTABLE));
        var flow = new PushRelabelMFImpl<>(network);
        flow.calculateMinCut(SOURCE, SINK);
        Set<Integer> once = flow.getSourcePartition();
        var stored = new BitSet();
        steady.stream()
                .filter(node -> once.contains(2 * node) && !once.contains(2 * node + 1))
                .forEach(stored::set);
        return stored;
    }

    private static double cost(Node node) {
        if (node instanceof Node.Sum sum) {
            boolean plain = sum.terms().stream().anyMatch(term -> term.right() == Node.ONE);
            return Math.max(1, sum.terms().size() - (plain ? 1 : 0));
        }
        return ((Node.Call) node).function().isInstruction() ? 16 : 400;
    }

    private void link(int from, int to, double capacity) {
        network.addVertex(from);
        network.addVertex(to);
        if (!network.containsEdge(from, to)) {
            network.setEdgeWeight(network.addEdge(from, to), capacity);
        }
    }
}
