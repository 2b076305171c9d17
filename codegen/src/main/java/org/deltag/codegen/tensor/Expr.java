package org.deltag.codegen.tensor;

import java.util.List;
import org.deltag.codegen.tensor.Index.Letter;
import org.deltag.runtime.io.Span;
import org.deltag.runtime.kernel.TensorName;
import org.deltag.runtime.kernel.Variance;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression, in the shape that the user wrote it. Each node stands for an array over its free letters (see
 * {@link FreeIndices}). A letter that occurs twice among the parts of one node is summed there, and is invisible from
 * outside, so the same letter may be summed again in a nested or neighbouring node.
 */
public sealed interface Expr {
    Constant ZERO = new Constant(BigFraction.ZERO);
    Constant ONE = new Constant(BigFraction.ONE);

    /** An exact number. Zero may stand where free indices are expected. */
    record Constant(BigFraction value) implements Expr {}

    /** The number π. */
    record Pi() implements Expr {}

    /** An input, a coordinate or a {@code let}: a key of {@link Program#tensors}. */
    record Ref(TensorName tensor, List<Index> indices) implements Expr {}

    record Kronecker(List<Variance> pattern, List<Index> indices) implements Expr {}

    /** The permutation symbol: +1 when its index values ascend, 0 when two are equal. */
    record Levi(List<Variance> pattern, List<Index> indices) implements Expr {}

    /**
     * Signed terms with the same free letters. Each bracket, function argument, side of a claim and right side of a
     * definition is a sum, even of one term, so that each term that a user wrote has a span.
     */
    record Sum(List<Term> terms) implements Expr {}

    /** A term of a sum. Its span covers its sign, if one is written; a derived term has none. */
    record Term(boolean negative, Expr value, @Nullable Span span) {}

    record Product(List<Expr> factors) implements Expr {}

    /** A division by a scalar. */
    record Quotient(Expr numerator, Expr denominator) implements Expr {}

    /** A scalar to a scalar power. */
    record Power(Expr base, Expr exponent) implements Expr {}

    /** A function of a scalar. */
    record Call(Builtin function, Expr argument) implements Expr {}

    /** A partial derivative; its index is down. */
    record Partial(Index index, Expr operand) implements Expr {}

    /** A covariant derivative. It equals {@code meaning}, which spells it with partials and the connection. */
    record Nabla(Variance variance, Index index, Expr operand, Expr meaning) implements Expr {}

    record Delta(Expr operand) implements Expr {}

    /** A square array: an expression whose only free letters are {@code row} and {@code column}. */
    record Matrix(Expr entry, Letter row, Letter column) {}

    /** The entry (row, column) of the inverse matrix. Both letters stay free, with their variance flipped. */
    record Inverse(Matrix matrix) implements Expr {}

    record Determinant(Matrix matrix) implements Expr {}

    /** The mean over the permutations of some free letters of one range, with signs if {@code anti}. */
    record Symmetrized(boolean anti, Variance variance, List<Letter> letters, Expr operand) implements Expr {}
}
