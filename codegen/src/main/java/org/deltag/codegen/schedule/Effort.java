package org.deltag.codegen.schedule;

import org.deltag.runtime.io.BadInputException;
import org.deltag.runtime.io.Span;

/** Refuses a kernel whose components grow past all real use, before it takes long. */
final class Effort {
    static final int MAX_TERMS = 3_000_000;

    /** Entries of one intermediate tensor. */
    static final int MAX_COMPONENTS = 1_000_000;

    /** Multiplications spent on comparing contraction orders. */
    private static final long MAX_PLANNING = 1_000_000_000;

    private final Span place;
    private long terms;
    private long planning;

    Effort(Span place) {
        this.place = place;
    }

    void spendTerms(long count) {
        terms += count;
        if (terms > MAX_TERMS) {
            throw tooLarge("has more than " + MAX_TERMS + " terms");
        }
    }

    void spendPlanning(double multiplications) {
        planning += (long) Math.min(multiplications, MAX_PLANNING + 1.0);
        if (planning > MAX_PLANNING) {
            throw tooLarge("needs more than " + MAX_PLANNING + " steps to order its contractions");
        }
    }

    void checkSize(double components) {
        if (components > MAX_COMPONENTS) {
            throw tooLarge("has a tensor of more than " + MAX_COMPONENTS + " components");
        }
    }

    private BadInputException tooLarge(String cause) {
        return refusal(
                "in components this kernel " + cause + ", which is the limit", "lower the ranks, or split the kernel");
    }

    BadInputException refusal(String cause, String hint) {
        return new BadInputException(place, cause, hint);
    }
}
