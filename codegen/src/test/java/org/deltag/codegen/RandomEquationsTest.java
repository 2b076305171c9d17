package org.deltag.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.deltag.codegen.evaluate.Arithmetic;
import org.deltag.codegen.evaluate.Evaluator;
import org.deltag.codegen.evaluate.Point;
import org.deltag.codegen.tensor.KernelDefinition;
import org.deltag.codegen.tensor.Program;
import org.deltag.runtime.io.SourceText;
import org.deltag.runtime.kernel.Batch;
import org.deltag.runtime.kernel.Column;
import org.deltag.runtime.kernel.Columns.Slot;
import org.deltag.runtime.kernel.Kernel;

class RandomEquationsTest {
    @Provide
    Arbitrary<String> files() {
        return Arbitraries.randomValue(random -> RandomEquations.file(random.nextLong()));
    }

    @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
    void compiledKernelsAndTheirDeltaAgreeWithTheNaiveEvaluator(@ForAll("files") String text) {
        Program program = Frontend.load(new SourceText("random.tensor", text));
        Equations equations = Equations.of(program);
        for (KernelDefinition definition : program.kernels()) {
            Kernel kernel = equations.kernel(definition.name());
            List<Point> compared = Point.search(program, 1, 1, point -> {
                compare(Evaluator.outputs(program, definition, Arithmetic.DOUBLE, point), kernel, point);
                return point;
            });
            assertThat(compared).hasSize(1);
        }
    }

    private static void compare(Map<Column, Double> expected, Kernel kernel, Point point) {
        Batch batch = kernel.newBatch(1);
        for (int position = 0; position < kernel.inputs().size(); position++) {
            batch.setInput(
                    position, 0, point.applyAsDouble(kernel.inputs().stored().get(position)));
        }
        kernel.evaluate(batch);
        assertThat(kernel.outputs().all()).hasSameElementsAs(expected.keySet());
        double scale = expected.values().stream().mapToDouble(Math::abs).reduce(1, Math::max);
        expected.forEach((column, value) -> {
            Slot slot = kernel.outputs().find(column).orElseThrow();
            assertThat((slot.negated() ? -1 : 1) * batch.output(slot.position(), 0))
                    .as("%s", column)
                    .isCloseTo(value, within(1e-9 * scale));
        });
    }
}
