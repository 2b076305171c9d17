package org.deltag.codegen.evaluate;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A real number within {@code radius} of mantissa × 2^exponent. */
public final class Ball {
    final BigInteger mantissa;
    final int exponent;
    private final double radius;
    private final double value;

    Ball(BigInteger mantissa, int exponent, double radius) {
        this.mantissa = mantissa;
        this.exponent = mantissa.signum() == 0 ? 0 : exponent;
        this.radius = radius;
        int excess = Math.max(0, mantissa.bitLength() - Double.MAX_EXPONENT);
        value = Math.scalb(mantissa.shiftRight(excess).doubleValue(), exponent + excess);
        if (!Double.isFinite(value) || !Double.isFinite(radius)) {
            throw new UndefinedException("a number beyond 1e308");
        }
    }

    /** The centre, rounded to a double. */
    public double value() {
        return value;
    }

    /** A bound on all the rounding errors so far. */
    public double radius() {
        return radius;
    }

    /** Whether the number can be zero. The factor covers the rounding of the radius itself. */
    public boolean mayBeZero() {
        return mantissa.signum() == 0 || (radius > 0 && Math.abs(value) <= 2 * radius);
    }

    public BigDecimal centre() {
        return exponent >= 0
                ? new BigDecimal(mantissa.shiftLeft(exponent))
                : new BigDecimal(mantissa.multiply(BigInteger.valueOf(5).pow(-exponent)), -exponent);
    }

    @Override
    public String toString() {
        return value + " ± " + radius;
    }
}
