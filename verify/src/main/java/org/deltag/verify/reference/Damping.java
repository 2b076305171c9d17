package org.deltag.verify.reference;

import java.util.function.ToDoubleFunction;

/** The constraint-damping parameters. */
public record Damping(double gamma0, double gamma1, double gamma2) {
    public static Damping at(ToDoubleFunction<String> point) {
        return new Damping(point.applyAsDouble("gamma0"), point.applyAsDouble("gamma1"), point.applyAsDouble("gamma2"));
    }
}
