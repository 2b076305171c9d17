package org.deltag.codegen.print;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import org.deltag.codegen.tensor.Expr;
import org.deltag.runtime.kernel.TensorName;
import org.hipparchus.fraction.BigFraction;

/** Writes expressions in the tensor language, so that they read back with the same value. */
public final class Language {
    /** A fraction with a longer denominator than this is written as a decimal, if it has one. */
    private static final int FRACTION_BITS = 13;

    private Language() {}

    /** A sum comes without its outer brackets. */
    public static String of(Expr expr) {
        if (!(expr instanceof Expr.Sum sum)) {
            return product(expr);
        }
        String text = sum.terms().stream().map(Language::of).collect(joining(" "));
        return text.startsWith("+") ? text.substring(2) : "-" + text.substring(2);
    }

    /** A term with its sign, which is written even if it is plus. */
    public static String of(Expr.Term term) {
        return (term.negative() ? "- " : "+ ") + product(term.value());
    }

    public static String of(BigFraction number) {
        BigInteger denominator = number.getDenominator();
        if (denominator.equals(BigInteger.ONE)) {
            return number.getNumerator().toString();
        }
        boolean terminates =
                BigInteger.TEN.pow(denominator.bitLength()).mod(denominator).signum() == 0;
        return terminates && denominator.bitLength() > FRACTION_BITS
                ? new BigDecimal(number.getNumerator())
                        .divide(new BigDecimal(denominator))
                        .toString()
                        .replace('E', 'e')
                : number.getNumerator() + "/" + denominator;
    }

    /** The checker writes {@code partial^a x} as the inverse metric times a partial along a made-up letter. */
    public static Optional<Expr.Partial> raisedPartial(Expr expr) {
        return expr instanceof Expr.Product product
                        && product.factors().size() == 2
                        && product.factors().get(0) instanceof Expr.Ref metric
                        && product.factors().get(1) instanceof Expr.Partial partial
                        && partial.index().toString().equals("sum")
                ? Optional.of(new Expr.Partial(metric.indices().get(0), partial.operand()))
                : Optional.empty();
    }

    private static String product(Expr expr) {
        if (expr instanceof Expr.Constant constant && constant.value().signum() >= 0) {
            return of(constant.value());
        } else if (expr instanceof Expr.Quotient quotient) {
            return product(quotient.numerator()) + "/" + power(quotient.denominator());
        } else if (expr instanceof Expr.Product product
                && raisedPartial(product).isEmpty()) {
            var text = new StringBuilder();
            for (Expr factor : product.factors()) {
                text.append(text.isEmpty() && factor instanceof Expr.Constant ? product(factor) : factor(factor))
                        .append(' ');
            }
            return text.toString().strip();
        }
        return factor(expr);
    }

    private static String factor(Expr expr) {
        Optional<Expr.Partial> raised = raisedPartial(expr);
        if (raised.isPresent()) {
            return "partial^" + raised.get().index() + " " + factor(raised.get().operand());
        } else if (expr instanceof Expr.Partial partial) {
            return "partial_" + partial.index() + " " + factor(partial.operand());
        } else if (expr instanceof Expr.Nabla nabla) {
            return "nabla" + nabla.variance().mark() + nabla.index() + " " + factor(nabla.operand());
        } else if (expr instanceof Expr.Delta delta) {
            return "Delta " + factor(delta.operand());
        }
        return power(expr);
    }

    private static String power(Expr expr) {
        return expr instanceof Expr.Power power ? atom(power.base()) + "**" + atom(power.exponent()) : atom(expr);
    }

    private static String atom(Expr expr) {
        if (expr instanceof Expr.Ref ref) {
            return ref.tensor().spell(ref.indices()).replaceAll("\\{(.)}", "$1");
        } else if (expr instanceof Expr.Kronecker delta) {
            return atom(new Expr.Ref(new TensorName("delta", delta.pattern()), delta.indices()));
        } else if (expr instanceof Expr.Levi levi) {
            return atom(new Expr.Ref(new TensorName("levi", levi.pattern()), levi.indices()));
        } else if (expr instanceof Expr.Pi) {
            return "pi";
        } else if (expr instanceof Expr.Constant constant) {
            String number = of(constant.value());
            return number.matches("[0-9]+") ? number : "(" + number + ")";
        } else if (expr instanceof Expr.Call call) {
            String argument = "(" + of(call.argument()) + ")";
            return switch (call.function()) {
                case SIGN -> "(" + argument + "/abs" + argument + ")";
                default -> call.function().spelling() + argument;
            };
        } else if (expr instanceof Expr.Inverse inverse) {
            return "inverse(" + of(inverse.matrix().entry()) + ")";
        } else if (expr instanceof Expr.Determinant determinant) {
            return "det(" + of(determinant.matrix().entry()) + ")";
        } else if (expr instanceof Expr.Symmetrized mean) {
            String letters = mean.letters().stream().map(Object::toString).collect(joining());
            return (mean.anti() ? "antisym" : "sym") + mean.variance().mark() + "{" + letters + "}("
                    + of(mean.operand()) + ")";
        }
        return "(" + of(expr) + ")";
    }
}
