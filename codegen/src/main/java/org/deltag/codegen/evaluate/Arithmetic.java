package org.deltag.codegen.evaluate;

import org.deltag.codegen.tensor.Builtin;
import org.hipparchus.fraction.BigFraction;

/** Real numbers in some representation. An operation with no finite real result throws {@link UndefinedException}. */
public interface Arithmetic<T> {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else initializes Doubles.
    Arithmetic<Double> DOUBLE = new Doubles();

    T of(double value);

    T of(BigFraction value);

    T pi();

    T add(T a, T b);

    T negate(T a);

    T multiply(T a, T b);

    T divide(T a, T b);

    T power(T base, T exponent);

    T apply(Builtin function, T argument);

    /** Whether this is exactly zero. */
    boolean isZero(T a);

    default T subtract(T a, T b) {
        return add(a, negate(b));
    }
}
