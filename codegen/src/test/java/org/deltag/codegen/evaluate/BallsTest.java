package org.deltag.codegen.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.deltag.codegen.tensor.Builtin;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BallsTest {
    private static final Map<Builtin, UnaryOperator<Apfloat>> APFLOAT = Map.of(
            Builtin.SQRT, ApfloatMath::sqrt,
            Builtin.EXP, ApfloatMath::exp,
            Builtin.LOG, ApfloatMath::log,
            Builtin.SIN, ApfloatMath::sin,
            Builtin.COS, ApfloatMath::cos,
            Builtin.TAN, ApfloatMath::tan,
            Builtin.SINH, ApfloatMath::sinh,
            Builtin.COSH, ApfloatMath::cosh,
            Builtin.TANH, ApfloatMath::tanh,
            Builtin.ATAN, ApfloatMath::atan);

    private final Balls balls = new Balls(72);

    private static void assertEncloses(Ball ball, Apfloat truth) {
        double miss =
                ball.centre().subtract(new BigDecimal(truth.toString())).abs().doubleValue();
        assertThat(miss).isLessThanOrEqualTo(ball.radius());
        assertThat(ball.radius()).isLessThan(1e-60 * Math.abs(truth.doubleValue()));
    }

    @ParameterizedTest
    @ValueSource(ints = {-90000, -1234, 1, 700, 2999, 47000})
    void functionsEncloseTheValuesOfAnotherLibrary(int numerator) {
        Ball x = balls.of(new BigFraction(numerator, 3000));
        Apfloat exact = new Apfloat(numerator, 120).divide(new Apfloat(3000, 120));
        APFLOAT.forEach((function, oracle) -> {
            if (numerator < 0 && (function == Builtin.SQRT || function == Builtin.LOG)) {
                assertThatThrownBy(() -> balls.apply(function, x)).isInstanceOf(UndefinedException.class);
            } else {
                assertEncloses(balls.apply(function, x), oracle.apply(exact));
            }
        });
        assertEncloses(balls.power(x, balls.of(-3)), ApfloatMath.pow(exact, -3));
    }

    @Test
    void piIsEnclosed() {
        assertEncloses(balls.pi(), ApfloatMath.pi(120));
    }

    @Test
    void cancellationShowsInTheRadius() {
        Ball third = balls.of(new BigFraction(1, 3));
        Ball lost = balls.subtract(balls.add(third, balls.of(1e100)), balls.of(1e100));
        assertThat(lost.mayBeZero()).isTrue();
        assertThat(lost.radius()).isGreaterThan(1);
        assertThatThrownBy(() -> balls.divide(third, lost)).isInstanceOf(UndefinedException.class);
    }
}
