package org.deltag.codegen.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.deltag.codegen.tensor.Builtin;
import org.hipparchus.fraction.BigFraction;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/** Expands and differentiates shapes. The engine starts at the first call, and serves one thread at a time. */
final class Symja {
    private static final class Started {
        static final Symja INSTANCE = new Symja();
    }

    private final EvalEngine engine;
    private final Map<Builtin, ISymbol> functions;
    private final Map<Shape, IExpr> symbols = new HashMap<>();
    private final Map<IExpr, Shape> meanings = new HashMap<>();
    private final Map<Shape, Shape> expansions = new HashMap<>();
    private final Map<Shape, Shape> differentials = new HashMap<>();

    private Symja() {
        F.initSymbols();
        engine = new EvalEngine(true);
        functions = Map.of(
                Builtin.LOG, S.Log,
                Builtin.SIN, S.Sin,
                Builtin.COS, S.Cos,
                Builtin.TAN, S.Tan,
                Builtin.SINH, S.Sinh,
                Builtin.COSH, S.Cosh,
                Builtin.TANH, S.Tanh,
                Builtin.ATAN, S.ArcTan);
    }

    static Symja engine() {
        return Started.INSTANCE;
    }

    /** The shape multiplied out. */
    synchronized Shape expand(Shape shape) {
        return expansions.computeIfAbsent(shape, s -> evaluate(F.Expand(toSymja(s))));
    }

    /** The total differential Σ (∂f/∂x_k) dx_k of a shape in the symbols below {@code symbolCount}. */
    synchronized Shape differential(Shape shape, int symbolCount) {
        return differentials.computeIfAbsent(shape, s -> {
            IASTAppendable sum = F.PlusAlloc(symbolCount);
            for (int k = 0; k < symbolCount; k++) {
                sum.append(F.Times(F.D(toSymja(s), toSymja(new Shape.Symbol(k))), toSymja(new Shape.Differential(k))));
            }
            return evaluate(sum);
        });
    }

    private Shape evaluate(IExpr expr) {
        EvalEngine.set(engine);
        return fromSymja(engine.evaluate(expr));
    }

    private IExpr toSymja(Shape shape) {
        if (shape instanceof Shape.Rational number) {
            return F.fraction(number.value().getNumerator(), number.value().getDenominator());
        } else if (shape instanceof Shape.Plus plus) {
            return F.ast(plus.terms().stream().map(this::toSymja).toArray(IExpr[]::new), S.Plus);
        } else if (shape instanceof Shape.Times times) {
            return F.ast(times.factors().stream().map(this::toSymja).toArray(IExpr[]::new), S.Times);
        } else if (shape instanceof Shape.Power power) {
            return F.Power(toSymja(power.base()), toSymja(power.exponent()));
        } else if (shape instanceof Shape.Call call) {
            IExpr argument = toSymja(call.argument());
            return call.function() == Builtin.EXP
                    ? F.Power(S.E, argument)
                    : F.unaryAST1(functions.get(call.function()), argument);
        }
        return symbols.computeIfAbsent(shape, s -> {
            // Symja orders terms by name, which must not depend on what was asked before.
            IExpr symbol = F.Dummy(
                    s instanceof Shape.Symbol plain ? "x" + plain.number() : "dx" + ((Shape.Differential) s).number());
            meanings.put(symbol, s);
            return symbol;
        });
    }

    private Shape fromSymja(IExpr expr) {
        Shape symbol = meanings.get(expr);
        if (symbol != null) {
            return symbol;
        }
        if (expr instanceof IRational number) {
            return new Shape.Rational(new BigFraction(number.toBigNumerator(), number.toBigDenominator()));
        }
        if (expr.isPower() && expr.base().equals(S.E)) {
            return new Shape.Call(Builtin.EXP, fromSymja(expr.exponent()));
        }
        if (expr instanceof IAST call) {
            List<Shape> parts = new ArrayList<>();
            for (int k = 1; k < call.size(); k++) {
                parts.add(fromSymja(call.get(k)));
            }
            if (call.isPlus()) {
                return new Shape.Plus(parts);
            } else if (call.isTimes()) {
                return new Shape.Times(parts);
            } else if (call.isPower()) {
                return new Shape.Power(parts.get(0), parts.get(1));
            } else if (call.head().equals(S.Sec) || call.head().equals(S.Sech)) {
                Builtin reciprocal = call.head().equals(S.Sec) ? Builtin.COS : Builtin.COSH;
                return new Shape.Power(
                        new Shape.Call(reciprocal, parts.get(0)), new Shape.Rational(BigFraction.MINUS_ONE));
            }
            for (var function : functions.entrySet()) {
                if (call.head().equals(function.getValue())) {
                    return new Shape.Call(function.getKey(), parts.get(0));
                }
            }
        }
        throw new IllegalStateException("Symja returned " + expr);
    }
}
