package org.deltag.codegen.tensor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.deltag.codegen.tensor.Index.Letter;

/** Walks and rebuilds expressions as they were written: the meaning of a {@code nabla} is not one of its parts. */
public final class Trees {
    private Trees() {}

    public static List<Expr> parts(Expr expr) {
        var parts = new ArrayList<Expr>();
        map(expr, part -> {
            parts.add(part);
            return part;
        });
        return parts;
    }

    /** The expression and everything in it, outermost first. */
    public static Stream<Expr> all(Expr expr) {
        var all = Stream.<Expr>builder();
        visit(expr, all);
        return all.build();
    }

    private static void visit(Expr expr, Consumer<Expr> visitor) {
        visitor.accept(expr);
        parts(expr).forEach(part -> visit(part, visitor));
    }

    /** The node with each of its parts changed. */
    public static Expr map(Expr expr, UnaryOperator<Expr> change) {
        if (expr instanceof Expr.Sum sum) {
            return new Expr.Sum(sum.terms().stream()
                    .map(term -> new Expr.Term(term.negative(), change.apply(term.value()), term.span()))
                    .toList());
        } else if (expr instanceof Expr.Product product) {
            return new Expr.Product(product.factors().stream().map(change).toList());
        } else if (expr instanceof Expr.Quotient quotient) {
            return new Expr.Quotient(change.apply(quotient.numerator()), change.apply(quotient.denominator()));
        } else if (expr instanceof Expr.Power power) {
            return new Expr.Power(change.apply(power.base()), change.apply(power.exponent()));
        } else if (expr instanceof Expr.Call call) {
            return new Expr.Call(call.function(), change.apply(call.argument()));
        } else if (expr instanceof Expr.Partial partial) {
            return new Expr.Partial(partial.index(), change.apply(partial.operand()));
        } else if (expr instanceof Expr.Nabla nabla) {
            return new Expr.Nabla(nabla.variance(), nabla.index(), change.apply(nabla.operand()), nabla.meaning());
        } else if (expr instanceof Expr.Delta delta) {
            return new Expr.Delta(change.apply(delta.operand()));
        } else if (expr instanceof Expr.Inverse inverse) {
            return new Expr.Inverse(map(inverse.matrix(), change));
        } else if (expr instanceof Expr.Determinant determinant) {
            return new Expr.Determinant(map(determinant.matrix(), change));
        } else if (expr instanceof Expr.Symmetrized mean) {
            return new Expr.Symmetrized(mean.anti(), mean.variance(), mean.letters(), change.apply(mean.operand()));
        }
        return expr;
    }

    private static Expr.Matrix map(Expr.Matrix matrix, UnaryOperator<Expr> change) {
        return new Expr.Matrix(change.apply(matrix.entry()), matrix.row(), matrix.column());
    }

    /** The indices that stand on the node itself. */
    public static List<Index> indices(Expr expr) {
        var indices = new ArrayList<Index>();
        mapIndices(expr, index -> {
            indices.add(index);
            return index;
        });
        return indices;
    }

    /** The node with its own indices changed, from left to right. Those of a matrix or a mean must stay letters. */
    public static Expr mapIndices(Expr expr, UnaryOperator<Index> change) {
        if (expr instanceof Expr.Ref ref) {
            return new Expr.Ref(ref.tensor(), ref.indices().stream().map(change).toList());
        } else if (expr instanceof Expr.Kronecker delta) {
            return new Expr.Kronecker(
                    delta.pattern(), delta.indices().stream().map(change).toList());
        } else if (expr instanceof Expr.Levi levi) {
            return new Expr.Levi(
                    levi.pattern(), levi.indices().stream().map(change).toList());
        } else if (expr instanceof Expr.Partial partial) {
            return new Expr.Partial(change.apply(partial.index()), partial.operand());
        } else if (expr instanceof Expr.Nabla nabla) {
            return new Expr.Nabla(nabla.variance(), change.apply(nabla.index()), nabla.operand(), nabla.meaning());
        } else if (expr instanceof Expr.Inverse inverse) {
            return new Expr.Inverse(mapIndices(inverse.matrix(), change));
        } else if (expr instanceof Expr.Determinant determinant) {
            return new Expr.Determinant(mapIndices(determinant.matrix(), change));
        } else if (expr instanceof Expr.Symmetrized mean) {
            List<Letter> letters =
                    mean.letters().stream().map(change).map(Letter.class::cast).toList();
            return new Expr.Symmetrized(mean.anti(), mean.variance(), letters, mean.operand());
        }
        return expr;
    }

    private static Expr.Matrix mapIndices(Expr.Matrix matrix, UnaryOperator<Index> change) {
        return new Expr.Matrix(
                matrix.entry(), (Letter) change.apply(matrix.row()), (Letter) change.apply(matrix.column()));
    }

    /** Exchanges two letters throughout, whether they are free or summed. */
    public static Expr swap(Expr expr, Letter x, Letter y) {
        Expr swapped = map(
                mapIndices(expr, index -> index.equals(x) ? y : index.equals(y) ? x : index), part -> swap(part, x, y));
        return swapped instanceof Expr.Nabla nabla
                ? new Expr.Nabla(nabla.variance(), nabla.index(), nabla.operand(), swap(nabla.meaning(), x, y))
                : swapped;
    }
}
