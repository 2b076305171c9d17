package org.deltag.codegen.algebra;

import java.util.List;
import org.deltag.codegen.tensor.Builtin;
import org.hipparchus.fraction.BigFraction;

/** A formula in numbered symbols: what goes to Symja and comes back. Users' names never do. */
sealed interface Shape {
    record Symbol(int number) implements Shape {}

    /** The derivative of a symbol. */
    record Differential(int number) implements Shape {}

    record Rational(BigFraction value) implements Shape {}

    record Plus(List<Shape> terms) implements Shape {}

    record Times(List<Shape> factors) implements Shape {}

    record Power(Shape base, Shape exponent) implements Shape {}

    record Call(Builtin function, Shape argument) implements Shape {}
}
