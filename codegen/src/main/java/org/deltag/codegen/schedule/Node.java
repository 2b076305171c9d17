package org.deltag.codegen.schedule;

import java.util.List;
import java.util.stream.Stream;
import org.deltag.runtime.kernel.Column;
import org.hipparchus.fraction.BigFraction;

/** A scalar in the graph. Nodes refer to earlier nodes by number. */
sealed interface Node {
    /** The node that is the number 1. */
    int ONE = 0;

    record Input(Column column) implements Node {}

    record Constant(double value) implements Node {}

    record Sum(List<Product> terms) implements Node {}

    record Call(Opcode function, List<Integer> arguments) implements Node {}

    /** {@code left} is the later node, so a term with one factor has {@link #ONE} on the right. */
    record Product(BigFraction coefficient, int left, int right) {}

    /** The nodes that this one reads, with repeats. */
    default List<Integer> operands() {
        if (this instanceof Sum sum) {
            return sum.terms().stream()
                    .flatMap(term -> Stream.of(term.left(), term.right()))
                    .toList();
        }
        return this instanceof Call call ? call.arguments() : List.of();
    }
}
