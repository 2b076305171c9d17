package org.deltag.codegen.print;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.deltag.codegen.print.Glyph.Mark;
import org.deltag.codegen.print.Glyph.Script;
import org.deltag.codegen.print.Glyph.Word;
import org.deltag.codegen.tensor.Builtin;
import org.deltag.codegen.tensor.Expr;
import org.deltag.codegen.tensor.Index;
import org.deltag.runtime.kernel.Variance;
import org.hipparchus.fraction.BigFraction;

/** Lays an expression out in index notation, for {@link Latex} and {@link MathMl} alike. */
final class Typesetter {
    /** A fraction or a root cannot be broken across lines, so a wider one is written with brackets. */
    private static final double UNBROKEN_WIDTH = 50;

    private final Predicate<Expr.Term> highlighted;

    Typesetter(Predicate<Expr.Term> highlighted) {
        this.highlighted = highlighted;
    }

    List<Glyph> equation(Expr left, Expr right) {
        return join(row(left), List.of(Mark.EQUALS), row(right));
    }

    /** A sum comes without its outer brackets. */
    List<Glyph> row(Expr expr) {
        var row = new ArrayList<Glyph>();
        if (expr instanceof Expr.Sum sum) {
            for (Expr.Term term : sum.terms()) {
                List<Glyph> sign =
                        term.negative() ? List.of(Mark.MINUS) : row.isEmpty() ? List.of() : List.of(Mark.PLUS);
                boolean bare = term.value() instanceof Expr.Sum && sum.terms().size() == 1 && sign.isEmpty();
                for (Glyph glyph : join(sign, bare ? row(term.value()) : factor(term.value()))) {
                    row.add(
                            highlighted.test(term) && !(glyph instanceof Glyph.Highlighted)
                                    ? new Glyph.Highlighted(glyph)
                                    : glyph);
                }
            }
            return row;
        }
        return factor(expr);
    }

    private List<Glyph> factor(Expr expr) {
        Optional<Expr.Partial> raised = Language.raisedPartial(expr);
        if (raised.isPresent()) {
            return operator(
                    indexed(
                            Mark.PARTIAL,
                            List.of(Variance.UP),
                            List.of(raised.get().index())),
                    raised.get().operand());
        } else if (expr instanceof Expr.Product product) {
            return product(product.factors());
        } else if (expr instanceof Expr.Constant constant) {
            return constant.value().signum() < 0
                    ? bracket(join(List.of(Mark.MINUS), number(constant.value().negate())))
                    : number(constant.value());
        } else if (expr instanceof Expr.Ref ref) {
            return List.of(tensor(ref));
        } else if (expr instanceof Expr.Kronecker delta) {
            return List.of(indexed(new Word("δ", false), delta.pattern(), delta.indices()));
        } else if (expr instanceof Expr.Levi levi) {
            return List.of(indexed(new Word("levi", true), levi.pattern(), levi.indices()));
        } else if (expr instanceof Expr.Pi) {
            return List.of(new Word("π", false));
        } else if (expr instanceof Expr.Quotient quotient) {
            var fraction = new Glyph.Fraction(row(quotient.numerator()), row(quotient.denominator()));
            return fraction.width() <= UNBROKEN_WIDTH
                    ? List.of(fraction)
                    : join(bracket(fraction.above()), List.of(Mark.SLASH), bracket(fraction.below()));
        } else if (expr instanceof Expr.Power power) {
            return power(power);
        } else if (expr instanceof Expr.Call call) {
            var root = new Glyph.Root(row(call.argument()));
            return call.function() == Builtin.SQRT && root.width() <= UNBROKEN_WIDTH
                    ? List.of(root)
                    : call(new Word(call.function().spelling(), true), root.radicand());
        } else if (expr instanceof Expr.Partial partial) {
            return operator(indexed(Mark.PARTIAL, List.of(Variance.DOWN), List.of(partial.index())), partial.operand());
        } else if (expr instanceof Expr.Nabla nabla) {
            return operator(indexed(Mark.NABLA, List.of(nabla.variance()), List.of(nabla.index())), nabla.operand());
        } else if (expr instanceof Expr.Delta delta) {
            return operator(new Word("Δ", true), delta.operand());
        } else if (expr instanceof Expr.Inverse inverse) {
            return call(new Word("inverse", true), row(inverse.matrix().entry()));
        } else if (expr instanceof Expr.Determinant determinant) {
            return call(new Word("det", true), row(determinant.matrix().entry()));
        } else if (expr instanceof Expr.Symmetrized mean) {
            List<Variance> pattern = Collections.nCopies(mean.letters().size(), mean.variance());
            return call(
                    indexed(new Word(mean.anti() ? "antisym" : "sym", true), pattern, mean.letters()),
                    row(mean.operand()));
        }
        return bracket(row(expr));
    }

    private List<Glyph> product(List<Expr> factors) {
        var row = new ArrayList<Glyph>();
        for (Expr factor : factors) {
            List<Glyph> next = factor(factor);
            if (!row.isEmpty()) {
                // Side by side, 2 and 3 would read as 23.
                Expr lead = factor instanceof Expr.Power power ? power.base() : factor;
                row.add(lead instanceof Expr.Constant ? Mark.TIMES : Mark.SPACE);
            }
            row.addAll(next);
        }
        return row;
    }

    private List<Glyph> power(Expr.Power power) {
        boolean plain = power.base() instanceof Expr.Pi
                || (power.base() instanceof Expr.Ref ref && ref.indices().isEmpty())
                || (power.base() instanceof Expr.Constant number
                        && Language.of(number.value()).matches("[0-9]+"));
        var row = new ArrayList<>(plain ? factor(power.base()) : bracket(row(power.base())));
        List<Glyph> exponent = power.exponent() instanceof Expr.Constant constant
                ? List.of(new Word(Language.of(constant.value()), true))
                : row(power.exponent());
        row.add(new Script(row.remove(row.size() - 1), true, exponent));
        return row;
    }

    private List<Glyph> operator(Glyph symbol, Expr operand) {
        boolean compound =
                operand instanceof Expr.Product || operand instanceof Expr.Quotient || operand instanceof Expr.Power;
        return join(List.of(symbol), compound ? bracket(row(operand)) : factor(operand));
    }

    private static List<Glyph> number(BigFraction value) {
        String text = Language.of(value);
        if (text.contains("/")) {
            return List.of(new Glyph.Fraction(digits(value.getNumerator()), digits(value.getDenominator())));
        }
        String[] parts = text.split("e", -1);
        return parts.length == 1
                ? List.of(new Word(text, true))
                : List.of(
                        new Word(parts[0], true),
                        Mark.TIMES,
                        new Script(new Word("10", true), true, List.of(new Word(parts[1], true))));
    }

    private static List<Glyph> digits(BigInteger number) {
        return List.of(new Word(number.toString(), true));
    }

    /** {@code Pi} is Π, and the scalar {@code gamma0} is γ₀. A tensor keeps its digits clear of its indices. */
    private static Glyph tensor(Expr.Ref ref) {
        String name = ref.tensor().name();
        if (name.endsWith("'")) {
            Glyph primed = new Script(new Word(Greek.letter(name.replace("'", "")), false), true, List.of(Mark.PRIME));
            return indexed(primed, ref.tensor().pattern(), ref.indices());
        }
        String stem = name.replaceFirst("[0-9]+$", "");
        String digits = name.substring(stem.length());
        String letters = Greek.letter(stem);
        boolean single = letters.codePointCount(0, letters.length()) == 1;
        if (single && ref.indices().isEmpty() && !digits.isEmpty()) {
            return new Script(new Word(letters, false), false, List.of(new Word(digits, true)));
        }
        return indexed(
                new Word(letters + digits, !single || !digits.isEmpty()),
                ref.tensor().pattern(),
                ref.indices());
    }

    private static Glyph indexed(Glyph base, List<Variance> pattern, List<? extends Index> indices) {
        Glyph glyph = base;
        var group = new ArrayList<Glyph>();
        for (int slot = 0; slot < indices.size(); slot++) {
            group.add(index(indices.get(slot)));
            if (slot + 1 == indices.size() || pattern.get(slot + 1) != pattern.get(slot)) {
                glyph = new Script(glyph, pattern.get(slot) == Variance.UP, List.copyOf(group));
                group.clear();
            }
        }
        return glyph;
    }

    /** A letter that the compiler made up has a longer name, whose tail becomes a subscript. */
    private static Glyph index(Index index) {
        String name = index.toString();
        var letter = new Word(name.substring(0, name.offsetByCodePoints(0, 1)), index instanceof Index.Digit);
        String rest = name.substring(letter.text().length()).replaceAll("[^\\p{L}0-9]", "");
        return rest.isEmpty() ? letter : new Script(letter, false, List.of(new Word(rest, true)));
    }

    private static List<Glyph> call(Glyph name, List<Glyph> argument) {
        return join(List.of(name), bracket(argument));
    }

    private static List<Glyph> bracket(List<Glyph> row) {
        return join(List.of(Mark.OPEN), row, List.of(Mark.CLOSE));
    }

    @SafeVarargs
    private static List<Glyph> join(List<Glyph>... rows) {
        var all = new ArrayList<Glyph>();
        for (List<Glyph> row : rows) {
            all.addAll(row);
        }
        return all;
    }
}
