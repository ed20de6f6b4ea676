package c55.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import c55.model.soc.ChipListener;
import c55.model.soc.SensorFrame;
import c55.model.soc.SocProfile;
import c55.regmap.BayerOrder;
import c55.regmap.Size;
import c55.regmap.wire.I2cTarget;
import c55.regmap.wire.Imx415;
import c55.regmap.wire.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Addresses and values are written as the sensors' Linux drivers have them. */
class RealSensorsTest {
    private final List<SensorFrame> frames = new ArrayList<>();
    private final List<Long> starts = new ArrayList<>();
    private final List<String> said = new ArrayList<>();
    private final Board board = Board.builder()
            .profile(SocProfile.RZV2H)
            .source(new Ramp(Imx415.MODE))
            .build();
    private I2cTarget sensor;
    private int address;

    @BeforeEach
    void listen() {
        board.onChip(new ChipListener() {
            @Override
            public void sensorFrame(SensorFrame frame) {
                frames.add(frame);
                starts.add(board.clock().now());
            }

            @Override
            public void notModelled(String feature) {
                said.add(feature);
            }
        });
    }

    @AfterEach
    void close() {
        board.close();
    }

    private void write(int register, int... bytes) {
        assertThat(sensor.select(address)).isTrue();
        sensor.write(register >> 8);
        sensor.write(register & 0xff);
        IntStream.of(bytes).forEach(sensor::write);
        sensor.stop();
    }

    /** In all-pixel mode at 10 bits, on four lanes of 891 Mbit/s, with no black level. */
    private void imx415() {
        sensor = board.newImx415();
        address = 0x1a;
        write(0x3031, 0, 0, 5);
        write(0x30e2, 0, 0);
    }

    private void imx219() {
        sensor = board.newImx219();
        address = 0x10;
    }

    private Sensor.Mode sent() {
        if (address == 0x1a) {
            write(0x3000, 0, 0, 0);
        } else {
            write(0x0100, 1);
        }
        frames.clear();
        starts.clear();
        board.clock().advance(board.profile().clockHz());
        return frames.get(0).pixels().mode();
    }

    private double framesASecond() {
        return 630e6 / (starts.get(1) - starts.get(0));
    }

    /** At the exposure that gives the source's own levels, which is 5.79 ms. */
    private double sample(int x, int y) {
        int[][] row = new int[3][4096];
        frames.get(0).pixels().readRow(0, y, row);
        return row[0][x] / 1024.0 * 0.00579124 / frames.get(0).exposureSeconds();
    }

    @Test
    void theImx415SendsNothingInStandby() {
        imx415();
        write(0x3002, 0);
        board.clock().advance(board.profile().clockHz());
        assertThat(frames).isEmpty();

        assertThat(sent()).isEqualTo(new Sensor.Mode(new Size(3864, 2192), BayerOrder.GBRG, 10));
        assertThat(framesASecond()).isCloseTo(30, within(0.01));

        write(0x3000, 1);
        frames.clear();
        board.clock().advance(board.profile().clockHz());
        assertThat(frames).isEmpty();
    }

    @Test
    void itsWindowCountsRowsInHalfLines() {
        imx415();
        write(0x301c, 4);
        write(0x3040, 100, 0, 0x80, 0x07, 40, 0, 0x70, 0x08);
        write(0x3050, 0x43, 0x07, 0);

        assertThat(sent().size()).isEqualTo(new Size(1920, 1080));
        assertThat(sample(10, 30)).isCloseTo(Ramp.at(110, 50), within(1.0));
    }

    @Test
    void itsBinningTakesTheMeanOfFourOfOneColour() {
        imx415();
        write(0x3022, 1);
        write(0x3031, 1, 1);
        write(0x3050, 0x43, 0x07, 0);

        assertThat(sent()).isEqualTo(new Sensor.Mode(new Size(1932, 1096), BayerOrder.GBRG, 12));
        // Columns 21 and 23 of rows 40 and 42.
        assertThat(sample(11, 20)).isCloseTo(22 + 3 * 41, within(0.3));
    }

    @Test
    void twoLanesCannotCarryItsUsualLine() {
        imx415();
        write(0x4001, 1, 0);
        sent();

        assertThat(framesASecond()).isCloseTo(2 * 891e6 / (3864 * 10) / 2250, within(0.01));
        assertThat(said).singleElement().asString().contains("HMAX");
    }

    @Test
    void itsLineTimeSetsTheRate() {
        imx415();
        write(0x3028, 0x98, 0x08);
        sent();

        assertThat(framesASecond()).isCloseTo(15, within(0.01));
        assertThat(said).isEmpty();
    }

    @Test
    void theImx219BinsTwoRowsInEachLineTime() {
        imx219();
        write(0x0160, 0x03, 0x55, 0x0d, 0xe8);
        write(0x016c, 0x06, 0x68, 0x04, 0xd0);
        write(0x0174, 3, 3);

        assertThat(sent()).isEqualTo(new Sensor.Mode(new Size(1640, 1232), BayerOrder.RGGB, 10));
        assertThat(framesASecond()).isCloseTo(182.4e6 / 3560 / 853, within(0.02));
    }

    @Test
    void itsFlipChangesTheOrderAndItsGainIsAReciprocal() {
        imx219();
        write(0x0172, 1);
        write(0x018c, 8, 8);
        write(0x0157, 192, 2, 0);

        assertThat(sent()).isEqualTo(new Sensor.Mode(new Size(3280, 2464), BayerOrder.GRBG, 8));
        assertThat(frames.get(0).gain()).isEqualTo(4 * 2);
    }
}
