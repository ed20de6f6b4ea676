package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.model.soc.FrameSource;
import c55.model.soc.Scene;
import c55.model.soc.SensorTraits;
import c55.regmap.BayerOrder;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.SensorControl;
import c55.testbench.log.FrameLog;
import c55.testbench.log.Measure;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sensor's controls and the scene's light, seen in raw buffers through the driver. */
class CameraTest {
    private static final Size SIZE = new Size(640, 480);
    private static final int BLACK = 4096;

    /** An even 16-bit field, at an eighth of full scale above a black level of a sixteenth. */
    private static final FrameSource WALL = new FrameSource() {
        @Override
        public Sensor.Mode mode() {
            return new Sensor.Mode(SIZE, BayerOrder.RGGB, 16);
        }

        @Override
        public SensorTraits traits() {
            return SensorTraits.UNKNOWN.withBlack(1 / 16.0);
        }

        @Override
        public void readRow(long frame, int y, int[][] planes) {
            Arrays.fill(planes[0], (BLACK + 8192) << 4);
        }
    };

    private static Rig raw(FrameSource source, Scene scene) {
        return Rig.builder().source(source).scene(scene).build().format(Node.FR, PixelFormat.SRGGB16);
    }

    private static int[] samples(Rig rig, long frame) {
        ShortBuffer words = ByteBuffer.wrap(rig.capture(Node.FR, frame).bytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        return IntStream.range(0, words.limit())
                .map(i -> (words.get(i) & 0xffff) - BLACK)
                .toArray();
    }

    private static double mean(int[] samples) {
        return IntStream.of(samples).average().orElseThrow();
    }

    private static double variance(int[] samples) {
        double mean = mean(samples);
        return IntStream.of(samples)
                .mapToDouble(each -> (each - mean) * (each - mean))
                .average()
                .orElseThrow();
    }

    /** The control is written during frame 3. 6 dB is 1.995 times. */
    @ParameterizedTest
    @CsvSource({"EXPOSURE, 100, 200, 2", "ANALOGUE_GAIN, 0, 20, 1.9953"})
    void aControlDoublesTheSignalTwoFramesAfterItIsWritten(SensorControl control, int from, int to, double ratio) {
        try (Rig rig = raw(WALL, Scene.STILL)) {
            rig.control(control, from).stream(Node.FR)
                    .runUntil(() -> rig.board().framesStarted() == 4);
            rig.control(control, to).runFrames(6);
            assertThat(samples(rig, 4)).isEqualTo(samples(rig, 0));
            assertThat(mean(samples(rig, 5)) / mean(samples(rig, 4))).isCloseTo(ratio, within(0.001));
            assertThat(samples(rig, 6)).isEqualTo(samples(rig, 5));
        }
    }

    /** Variance is gain x signal + (gain x read noise)^2, where the gain is in levels for each electron. */
    @Test
    void aPhotonTransferCurveRecoversTheFullWellAndTheReadNoise() {
        Scene scene = Scene.STILL.sensor(traits -> traits.withNoise(10_000, 6));
        List<Double> lights = List.of(0.01, 50.0, 200.0, 800.0, 1600.0);
        for (int i = 0; i < lights.size(); i++) {
            double lux = lights.get(i);
            scene = scene.atFrame(i, 0, light -> light.withLux(lux));
        }
        try (Rig rig = raw(WALL, scene).stream(Node.FR).runFrames(lights.size())) {
            int[] dark = samples(rig, 0);
            for (int frame = 1; frame < lights.size(); frame++) {
                int[] lit = samples(rig, frame);
                double gain = (variance(lit) - variance(dark)) / (mean(lit) - mean(dark));
                assertThat((65_536 - BLACK) / gain).isCloseTo(10_000, withinPercentage(2));
                assertThat(Math.sqrt(variance(dark)) / gain).isCloseTo(6, withinPercentage(2));
            }
        }
    }

    @Test
    void noiseFollowsItsSeed() {
        List<int[]> frames = LongStream.of(1, 1, 2)
                .mapToObj(seed -> {
                    try (Rig rig = raw(WALL, Scene.STILL.seed(seed).sensor(traits -> traits.withNoise(10_000, 6)))) {
                        return samples(rig.stream(Node.FR).runFrames(1), 0);
                    }
                })
                .toList();
        assertThat(frames.get(0)).isEqualTo(frames.get(1)).isNotEqualTo(frames.get(2));
    }

    @Test
    void blankingSetsThePeriod() {
        try (Rig rig =
                raw(WALL, Scene.STILL).control(SensorControl.HBLANK, 360).control(SensorControl.VBLANK, 520).stream(
                                Node.FR)
                        .runFrames(3)) {
            assertThat(rig.capture(Node.FR, 2).timestampNanos()
                            - rig.capture(Node.FR, 1).timestampNanos())
                    .as("1000 x 1000 cycles at 100 MHz")
                    .isEqualTo(10_000_000);
        }
    }

    /** Lines take 10 us. Over half of a swing, the mean of a sine reaches 2/pi of its depth. */
    @ParameterizedTest
    @CsvSource({"500, 0.3183", "1000, 0"})
    void flickerMakesBandsUnlessTheExposureIsAWholeSwing(int lines, double swing) {
        try (Rig rig = raw(WALL, Scene.STILL.flicker(50, 0.5))
                .control(SensorControl.HBLANK, 360)
                .control(SensorControl.VBLANK, 1020)
                .control(SensorControl.EXPOSURE, lines)) {
            rig.stream(Node.FR).runFrames(2);
            IntSummaryStatistics levels = IntStream.concat(IntStream.of(samples(rig, 0)), IntStream.of(samples(rig, 1)))
                    .summaryStatistics();
            assertThat((levels.getMax() - levels.getMin()) / (double) (levels.getMax() + levels.getMin()))
                    .isCloseTo(swing, within(0.005));
        }
    }

    @Test
    void warmLightIsRedAndShadingDarkensTheCorners() {
        try (Rig rig = raw(
                        WALL,
                        Scene.STILL
                                .atFrame(0, 0, light -> light.withKelvin(3000))
                                .sensor(traits -> traits.withShading(0.5)))
                .stream(Node.FR)
                .runFrames(1)) {
            int[] samples = samples(rig, 0);
            int centre = 240 * 640 + 320;
            assertThat(samples[centre + 1]).isCloseTo(8192, within(2));
            assertThat(samples[centre]).isGreaterThan(11_000);
            assertThat(samples[centre + 641]).isLessThan(5000);
            assertThat(samples[1]).isCloseTo(4096, within(20));
        }
    }

    @Test
    void aStillSceneLeavesTheSourcesBytesAlone() {
        try (Rig lit = Rig.builder().scene(Scene.STILL).build();
                Rig plain = Rig.builder().build()) {
            assertThat(lit.stream(Node.FR).runFrames(2).capture(Node.FR, 1).bytes())
                    .isEqualTo(plain.stream(Node.FR)
                            .runFrames(2)
                            .capture(Node.FR, 1)
                            .bytes());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 6400})
    void autoSettlesAfterAStepOfSixteenTimes(double lux) {
        try (Rig rig =
                Rig.builder().auto().scene(Scene.STILL.atFrame(12, 0, light -> light.withLux(lux))).build().stream(
                                Node.FR)
                        .runFrames(32)) {
            FrameLog log = rig.frameLog();
            log.after(12, Measure.MEAN_LEVEL)
                    .towards(log.at(11).get(Measure.MEAN_LEVEL))
                    .assertSettlesWithin(12, 0.05)
                    .assertOvershootUnder(0.10);
            assertThatThrownBy(() -> log.after(12, Measure.MEAN_LEVEL).assertSettlesWithin(2, 0.05))
                    .hasMessageContaining("mean_level should stay within");
            assertThat(rig.findings()).isEmpty();
        }
    }

    @Test
    void autoBalancesWarmLightAndFindsTheSubject() {
        try (Rig rig = Rig.builder()
                .auto()
                .scene(Scene.STILL.atFrame(0, 0, light -> light.withKelvin(3000).withMetres(0.4)))
                .build()
                .stream(Node.FR)
                .runFrames(40)) {
            rig.frameLog().after(0, Measure.GREY_ERROR).towards(0).assertSettlesWithin(12, 0.03);
            rig.frameLog().after(0, Measure.LENS_DIOPTRES).towards(2.5).assertSettlesWithin(34, 0.05);
        }
    }
}
