package org.deltag.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.deltag.runtime.kernel.Batch;
import org.deltag.runtime.kernel.Column;
import org.deltag.runtime.kernel.Columns;
import org.deltag.runtime.kernel.Form;
import org.deltag.runtime.kernel.Kernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** This module as a dependency: with no compiler on the class path. */
class GeneratedTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.matheclipse.core.expression.F",
                "org.antlr.v4.runtime.Parser",
                "org.codehaus.janino.SimpleCompiler"
            })
    void needsNoPartOfTheCompiler(String name) {
        assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
    }

    /** On flat space, d/dt Delta g = -Delta Pi, and d/dt Delta Pi is minus the divergence of Delta Phi. */
    @ParameterizedTest
    @ValueSource(strings = {"SCALAR", "VECTOR"})
    void thePerturbedRightHandSideIsTheWaveEquationOnFlatSpace(Form form) {
        Kernel rhs = GhPerturbedRhs.kernel().in(form);
        Batch batch = rhs.newBatch(1);
        Map.of("g_{00}", -1, "g_{11}", 1, "g_{22}", 1, "g_{33}", 1, "Delta Pi_{12}", 2, "partial_3 Delta Phi_{312}", 5)
                .forEach((name, value) -> batch.setInput(position(rhs.inputs(), name), 0, value));
        rhs.evaluate(batch);
        assertThat(batch.output(position(rhs.outputs(), "partial_0 Delta g_{12}"), 0))
                .isEqualTo(-2);
        assertThat(batch.output(position(rhs.outputs(), "partial_0 Delta Pi_{12}"), 0))
                .isEqualTo(-5);
    }

    private static int position(Columns columns, String name) {
        return columns.find(Column.of(name)).orElseThrow().position();
    }
}
