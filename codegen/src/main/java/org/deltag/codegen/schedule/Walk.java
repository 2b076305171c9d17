package org.deltag.codegen.schedule;

import java.util.List;
import org.deltag.codegen.tensor.Index.Letter;

/** The loops of a contraction: entry r is Σ_k left[leftStarts[r] + leftSteps[k]] right[rightStarts[r] + rightSteps[k]]. */
final class Walk {
    final int[] leftStarts;
    final int[] rightStarts;
    final int[] leftSteps;
    final int[] rightSteps;

    private Walk(List<Letter> result, List<Letter> summed, List<Letter> left, List<Letter> right) {
        leftStarts = Axes.offsets(result, left);
        rightStarts = Axes.offsets(result, right);
        leftSteps = Axes.offsets(summed, left);
        rightSteps = Axes.offsets(summed, right);
    }

    static Walk of(List<Letter> result, List<Letter> left, List<Letter> right, Effort effort) {
        List<Letter> summed = Axes.shared(left, right);
        effort.checkSize(Axes.size(result));
        effort.spendPlanning(Axes.size(result) * Axes.size(summed));
        return new Walk(result, summed, left, right);
    }
}
