package org.deltag.codegen.tensor;

import java.util.ArrayList;
import java.util.List;
import org.deltag.codegen.tensor.Index.Letter;

/** The summation convention on checked expressions. */
public final class FreeIndices {
    private FreeIndices() {}

    /** The letters that an expression leaves free, in order of appearance. */
    public static List<Letter> of(Expr expr) {
        var free = new ArrayList<Letter>();
        for (Letter letter : meeting(expr)) {
            if (!free.remove(letter)) {
                free.add(letter);
            }
        }
        return free;
    }

    /** The letters that are summed at this node itself. */
    public static List<Letter> summed(Expr expr) {
        List<Letter> letters = meeting(expr);
        return letters.stream()
                .filter(letter -> letters.indexOf(letter) != letters.lastIndexOf(letter))
                .distinct()
                .toList();
    }

    public static List<Letter> letters(List<? extends Index> indices) {
        return indices.stream()
                .filter(Letter.class::isInstance)
                .map(Letter.class::cast)
                .toList();
    }

    /** The free letters of a node's parts, with repeats. */
    private static List<Letter> meeting(Expr expr) {
        var letters = new ArrayList<Letter>();
        if (expr instanceof Expr.Ref ref) {
            letters.addAll(letters(ref.indices()));
        } else if (expr instanceof Expr.Kronecker delta) {
            letters.addAll(letters(delta.indices()));
        } else if (expr instanceof Expr.Levi levi) {
            letters.addAll(letters(levi.indices()));
        } else if (expr instanceof Expr.Sum sum) {
            // A zero term has no letters of its own.
            for (int k = 0; k < sum.terms().size() && letters.isEmpty(); k++) {
                letters.addAll(of(sum.terms().get(k).value()));
            }
        } else if (expr instanceof Expr.Product product) {
            product.factors().forEach(factor -> letters.addAll(of(factor)));
        } else if (expr instanceof Expr.Quotient quotient) {
            letters.addAll(of(quotient.numerator()));
        } else if (expr instanceof Expr.Partial partial) {
            letters.addAll(letters(List.of(partial.index())));
            letters.addAll(of(partial.operand()));
        } else if (expr instanceof Expr.Nabla nabla) {
            letters.addAll(letters(List.of(nabla.index())));
            letters.addAll(of(nabla.operand()));
        } else if (expr instanceof Expr.Delta delta) {
            letters.addAll(of(delta.operand()));
        } else if (expr instanceof Expr.Inverse inverse) {
            letters.addAll(List.of(inverse.matrix().row(), inverse.matrix().column()));
        } else if (expr instanceof Expr.Symmetrized symmetrized) {
            letters.addAll(of(symmetrized.operand()));
        }
        return letters;
    }
}
