package org.deltag.verify.audit;

import java.util.List;
import java.util.Optional;
import org.deltag.codegen.tensor.Claim;

/**
 * What the audit makes of one claim.
 *
 * @param points how many it was tested at
 * @param repairs confirmed together; none if the claim holds or none were found
 */
record Finding(
        Claim claim, Draft draft, int points, Optional<Residual> residual, List<Repair> repairs, List<Stray> strays) {
    enum Status {
        HOLDS,
        FAILS,
        /** No point was found where it is defined. */
        UNTESTED
    }

    Status status() {
        return residual.isPresent() ? Status.FAILS : points > 0 ? Status.HOLDS : Status.UNTESTED;
    }

    boolean isExpected() {
        return status() == (claim.misprint() ? Status.FAILS : Status.HOLDS);
    }

    /** A misprint that holds is a failure too. */
    String label() {
        return status() == Status.HOLDS && !claim.misprint() ? "ok" : "FAIL";
    }

    String summary() {
        return switch (status()) {
            case HOLDS ->
                claim.misprint()
                        ? "marked as a misprint, but it unexpectedly holds"
                        : "holds at " + Audit.count(points, "point");
            case FAILS -> claim.misprint() ? "known misprint" : "the two sides differ";
            case UNTESTED -> "not tested: no valid point was found, where both sides are defined";
        };
    }

    /** What came of the search for a repair. */
    String outcome() {
        return repairs.isEmpty()
                ? "no repair found"
                : "confirmed: the claim holds with "
                        + (repairs.size() == 1 ? "this repair" : "these " + repairs.size() + " repairs");
    }
}
