package org.deltag.codegen.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.deltag.codegen.Frontend;
import org.deltag.codegen.tensor.Program;
import org.deltag.runtime.io.SourceText;
import org.deltag.runtime.kernel.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
    private static final String DECLARATIONS = """
            index a b c d = 0..3
            index i j k = 1..2
            coordinates t x y z
            field u
            fixed w
            field M_{ij}
            field F_{ij} antisymmetric
            field g_{ab} symmetric
            """;
    private static final Map<String, Integer> VALUES = Map.of(
            "x",
            2,
            "u",
            3,
            "Delta u",
            5,
            "Delta Delta u",
            7,
            "w",
            11,
            "M_{11}",
            1,
            "M_{12}",
            2,
            "M_{21}",
            3,
            "M_{22}",
            4,
            "F_{12}",
            6);

    private static Program program(String kernel) {
        return Frontend.load(new SourceText("test.tensor", DECLARATIONS + kernel));
    }

    private static Map<Column, Double> outputs(String kernel) {
        Program program = program(kernel);
        return Evaluator.outputs(
                program,
                program.kernels().get(0),
                Arithmetic.DOUBLE,
                column -> VALUES.getOrDefault(column.toString(), 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', textBlock = """
            Delta Delta u**3 = 639
            Delta (w/u) 9 = -55
            partial_1 partial_1 partial_1 x**5 = 240
            partial_1 x**x - 4 log(2) = 4
            partial_1 partial_1 atan(x) = -0.16
            partial_1 partial_1 (sin(x)**2 + cos(x)**2 + cosh(x)**2 - sinh(x)**2) = 0
            partial_1 (tan(x) cos(x) - sin(x) + tanh(x) cosh(x) - sinh(x)) = 0
            partial_1 (log(exp(x**2)) + sqrt(x**6) + abs(-x)) = 17
            det(M_{ij}) = -2
            partial_1 det(x M_{ij}) = -8
            inverse(M_{ij}) delta^1_i delta^2_j = 1
            partial_1 inverse(x M_{ij}) delta^2_i delta^1_j = -0.375
            levi^{ij} (F_{ji} + antisym_{ij}(M_{ij})) = -13
            sym_{ij}(M_{ij}) delta^i_1 delta^j_2 + delta^a_a = 6.5
            """)
    void givesValuesWorkedOutByHand(String expression, double expected) {
        assertThat(outputs("kernel K { out = " + expression + " }").get(Column.of("out")))
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void assumptionsComeAfterDifferentiatingAndLeaveThePerturbationFree() {
        Map<Column, Double> outputs = outputs(
                "kernel K { out = Delta u**2 + partial_1 u + F_{12} } assuming { u = w x**2\n w = 1\n F_{21} = 4 }");
        assertThat(outputs).containsExactly(Map.entry(Column.of("out"), 2.0 * 4 * 5 + 4 - 4));
    }

    private static List<Point> points(String expression) {
        Program program = program("kernel K { out = " + expression + " }");
        return Point.search(program, 1, 5, point -> {
            Evaluator.outputs(program, program.kernels().get(0), Arithmetic.DOUBLE, point);
            return point;
        });
    }

    @ParameterizedTest
    @CsvSource({"sqrt(-det(g_{ab})) sqrt(-g_{00})", "sqrt(det(g_{ab})) sqrt(g_{00})", "log(u - 900) sqrt(1 - 100 w**2)"
    })
    void findsPointsInNarrowDomains(String expression) {
        assertThat(points(expression)).hasSize(5);
    }

    @Test
    void findsNoPointWhereThereIsNone() {
        assertThat(points("sqrt(-1 - u**2)")).isEmpty();
    }
}
