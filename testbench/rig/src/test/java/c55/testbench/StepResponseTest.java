package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import c55.testbench.log.FrameLog;
import c55.testbench.log.FrameRecord;
import c55.testbench.log.Measure;
import c55.testbench.log.StepResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepResponseTest {
    private static StepResponse of(double... levels) {
        return new FrameLog(IntStream.range(0, levels.length)
                        .mapToObj(i -> new FrameRecord(10 + i, Map.of(Measure.MEAN_LEVEL, levels[i]), List.of()))
                        .toList())
                .after(10, Measure.MEAN_LEVEL);
    }

    @Test
    void aValueHasSettledOnlyWhenItStays() {
        assertThat(of(4, 1, 0.8, 1.02, 1, 1).framesToSettle(0.05)).hasValue(3);
        assertThat(of(4, 3, 2, 1).framesToSettle(0.05)).isEmpty();
        assertThat(of(2, 2, 2, 2).towards(1).framesToSettle(0.5)).isEmpty();
    }

    @Test
    void overshootIsOnTheFarSideOfTheTarget() {
        assertThat(of(4, 0.8, 1.3, 1, 1).overshoot()).isCloseTo(0.2, within(1e-9));
        assertThat(of(1.01, 0.2, 1.3, 1, 1).overshoot()).isCloseTo(0.3, within(1e-9));
        assertThatThrownBy(() -> of(4, 0.8, 1, 1).assertOvershootUnder(0.1)).hasMessageContaining("goes past by 0.200");
    }
}
