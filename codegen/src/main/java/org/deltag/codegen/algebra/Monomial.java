package org.deltag.codegen.algebra;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** A number times a product of factors. A letter that occurs twice in it is summed. */
public record Monomial(BigFraction coefficient, List<Factor> factors) {
    static final Monomial ONE = new Monomial(BigFraction.ONE, List.of());

    static Monomial of(Factor... factors) {
        return new Monomial(BigFraction.ONE, List.of(factors));
    }

    Monomial times(BigFraction number) {
        return new Monomial(coefficient.multiply(number), factors);
    }

    Monomial times(Monomial other) {
        var all = new ArrayList<>(factors);
        all.addAll(other.factors);
        return new Monomial(coefficient.multiply(other.coefficient), List.copyOf(all));
    }

    /** The same sum, times a number. */
    static List<Monomial> scaled(List<Monomial> sum, BigFraction number) {
        return sum.stream().map(term -> term.times(number)).toList();
    }
}
