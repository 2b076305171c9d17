package org.deltag.codegen.tensor;

import java.util.List;
import org.deltag.runtime.io.Span;

/** One line of a definition: the components that {@code indices} cover (distinct letters, or digits) and their value. */
public record Piece(List<Index> indices, Expr value, Span span) {
    public boolean covers(List<Integer> component) {
        for (int slot = 0; slot < indices.size(); slot++) {
            if (!indices.get(slot).range().contains(component.get(slot))) {
                return false;
            }
        }
        return true;
    }
}
