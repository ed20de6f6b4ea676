package c55.search.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PixelFormat;
import c55.linux.GuestBoard;
import c55.linux.SensorKind;
import c55.linux.build.TestedDriver;
import c55.regmap.Size;
import c55.regmap.wire.SensorControl;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sessions for the real sensors and the RZ/V2H's camera path. A series gets them only if it changes code that they run. */
public final class Cameras {
    public static final List<GuestBoard> BOARDS = boardsOf(Stream.of(TestedDriver.values()));

    /** Only these drivers use them. */
    private static final Pattern HELPERS = Pattern.compile(".*/v4l2-(cci|fwnode|i2c|common)\\.[ch]");

    private static final List<Size> IMX219_MODES =
            List.of(new Size(640, 480), new Size(1640, 1232), new Size(1920, 1080), new Size(3280, 2464));
    private static final Size IMX415_MODE = new Size(3864, 2192);

    /** The order of an IMX219's samples, by its flips. */
    private static final List<BusCode> IMX219_CODES =
            List.of(BusCode.SRGGB10_1X10, BusCode.SGRBG10_1X10, BusCode.SGBRG10_1X10, BusCode.SBGGR10_1X10);

    private static final int UYVY8_1X16 = 0x200f;
    private static final int DIGITAL_GAIN = 0x009f0905;
    private static final int PATTERN_RED = 0x009e0904;

    /** Each with a value that both sensors take, and that is no default. */
    private static final List<List<Integer>> SETTINGS = List.of(
            List.of(Control.VBLANK, 300),
            List.of(SensorControl.EXPOSURE.id(), 200),
            List.of(SensorControl.ANALOGUE_GAIN.id(), 60),
            List.of(Control.HBLANK, 6000),
            List.of(Control.TEST_PATTERN, 1));

    private Cameras() {}

    /** Those with a real sensor that some drivers need. */
    public static List<GuestBoard> boardsOf(Stream<TestedDriver> drivers) {
        return drivers.map(GuestBoard::of)
                .filter(GuestBoard::hasCamera)
                .distinct()
                .toList();
    }

    /** With nothing changed, it is the drivers themselves that are reviewed, and all are needed. */
    static List<Case> neededBy(Collection<String> changed, boolean hasCompliance) {
        Set<TestedDriver> drivers = EnumSet.noneOf(TestedDriver.class);
        changed.forEach(file -> TestedDriver.of(file).ifPresent(drivers::add));
        if (changed.isEmpty() || changed.stream().anyMatch(HELPERS.asMatchPredicate())) {
            drivers.addAll(List.of(TestedDriver.values()));
        }
        List<Case> cases = new ArrayList<>();
        if (drivers.contains(TestedDriver.RZG2L_CRU) || drivers.contains(TestedDriver.RZG2L_CSI2)) {
            cases.add(Case.of("cru", GuestBoard.RZV2H, ofCru()));
        }
        for (GuestBoard board : boardsOf(drivers.stream())) {
            cases.add(Case.of(board.camera().toString(), board, ofSensor(board)));
            if (hasCompliance) {
                cases.add(Case.running(board.camera() + " compliance", board, "bash", "-c", script()));
            }
        }
        return cases;
    }

    static String sensorOf(GuestBoard board) {
        return board.camera() == SensorKind.IMX219 ? "imx219 1-0010" : CallRound.SENSOR;
    }

    static List<String> subdevices(GuestBoard board) {
        return List.of(sensorOf(board), CallRound.CAMERA_PATH.get(0), CallRound.CAMERA_PATH.get(1));
    }

    private static List<Size> modesOf(GuestBoard board) {
        return board.camera() == SensorKind.IMX219 ? IMX219_MODES : List.of(IMX415_MODE);
    }

    static CallRound smallest(GuestBoard board) {
        return inMode(new CallRound(), board, modesOf(board).get(0), 0);
    }

    /** Bit 0 of {@code flips} is the horizontal one. */
    private static CallRound inMode(CallRound round, GuestBoard board, Size mode, int flips) {
        BusCode code = board.camera() == SensorKind.IMX219 ? IMX219_CODES.get(flips) : BusCode.SGBRG10_1X10;
        return round.call(Ioctl.S_EXT_CTRLS, sensorOf(board), SensorControl.HFLIP.id(), flips & 1)
                .call(Ioctl.S_EXT_CTRLS, sensorOf(board), SensorControl.VFLIP.id(), flips >> 1)
                .camera(sensorOf(board), PixelFormat.RAW_CRU10, code.code(), mode);
    }

    static CallRound controls(CallRound round, GuestBoard board) {
        SETTINGS.forEach(each -> round.call(Ioctl.S_EXT_CTRLS, sensorOf(board), each.get(0), each.get(1)));
        return round;
    }

    /** A stream for the fuzzer to start from. */
    static List<Step> drawn(GuestBoard board, Random random) {
        List<Size> modes = modesOf(board);
        CallRound round =
                inMode(new CallRound().briefly(), board, modes.get(random.nextInt(modes.size())), random.nextInt(4));
        round.start().frames(random.nextInt(3));
        return (random.nextBoolean() ? controls(round, board) : round).stop().steps();
    }

    /** No line of these is a multiple of the CRU's 128 bytes. */
    private static List<List<Step>> ofCru() {
        List<List<Step>> rounds = new ArrayList<>();
        List<BusCode> codes = List.of(
                BusCode.SRGGB8_1X8, BusCode.SGRBG10_1X10, BusCode.SGBRG12_1X12, BusCode.SBGGR14_1X14, BusCode.UNKNOWN);
        CallRound.CAMERA_PATH.subList(0, 2).forEach(subdev -> rounds.add(Questions.subdev(subdev, 2, codes)));
        rounds.add(Questions.node(
                CallRound.CRU,
                List.of(PixelFormat.UYVY, PixelFormat.SRGGB8, PixelFormat.RAW_CRU10, PixelFormat.RAW_CRU14)));
        Stream.of(
                        PixelFormat.SRGGB8,
                        PixelFormat.SBGGR8,
                        PixelFormat.RAW_CRU10,
                        PixelFormat.RAW_CRU12,
                        PixelFormat.RAW_CRU14)
                .forEach(format -> rounds.add(generic(format, format.code().code()).stream(1)));
        rounds.add(generic(PixelFormat.UYVY, UYVY8_1X16).stream(1));
        CallRound starved = generic(PixelFormat.SRGGB8, BusCode.SRGGB8_1X8.code())
                .withDmabufs()
                .start();
        rounds.add(starved.drain(CallRound.CRU)
                .sleep(50)
                .refill(CallRound.CRU)
                .frames(5)
                .stop()
                .rest()
                .steps());
        rounds.add(generic(PixelFormat.SRGGB8, BusCode.SRGGB8_1X8.code())
                .format(CallRound.CRU, PixelFormat.SRGGB8, Size.MIN)
                .start()
                .stop()
                .steps());
        rounds.add(generic(PixelFormat.SRGGB8, BusCode.SRGGB10_1X10.code())
                .start()
                .stop()
                .rest()
                .steps());
        return rounds;
    }

    private static CallRound generic(PixelFormat format, long onBus) {
        return new CallRound().camera(CallRound.SENSOR, format, onBus, CallRound.SMALL);
    }

    private static List<List<Step>> ofSensor(GuestBoard board) {
        String sensor = sensorOf(board);
        CallRound asks = new CallRound();
        List<Integer> ids = Stream.concat(
                        Stream.of(SensorControl.values()).map(SensorControl::id),
                        Stream.of(Control.PIXEL_RATE, Control.TEST_PATTERN, DIGITAL_GAIN, PATTERN_RED))
                .toList();
        Runnable ranges = () -> ids.forEach(id -> asks.call(Ioctl.QUERY_EXT_CTRL, sensor, id));
        ranges.run();
        for (Size mode : modesOf(board)) {
            asks.pad(sensor, 0, BusCode.SRGGB10_1X10, mode).call(Ioctl.SUBDEV_G_SELECTION, sensor, 0, 0, 0);
            ranges.run();
        }
        List<List<Step>> rounds = new ArrayList<>(List.of(
                asks.steps(),
                Questions.subdev(
                        sensor,
                        1,
                        List.of(BusCode.SRGGB8_1X8, BusCode.SRGGB10_1X10, BusCode.SGBRG10_1X10, BusCode.UNKNOWN))));
        List<Size> modes = modesOf(board);
        IntStream.range(0, Math.max(2, modes.size()))
                .forEach(i ->
                        rounds.add(inMode(new CallRound(), board, modes.get(i % modes.size()), (3 * i) % 4).stream(1)));
        // A control is set at rest, and then shows in the next stream. The last is set while the sensor streams.
        for (List<Integer> setting : SETTINGS) {
            rounds.add(smallest(board)
                    .call(Ioctl.S_EXT_CTRLS, sensor, setting.get(0), setting.get(1))
                    .start()
                    .call(Ioctl.DQBUF, CallRound.CRU)
                    .stop()
                    .steps());
        }
        rounds.add(smallest(board)
                .start()
                .call(Ioctl.S_EXT_CTRLS, sensor, Control.TEST_PATTERN, 0)
                .call(Ioctl.S_EXT_CTRLS, sensor, DIGITAL_GAIN, 512)
                .call(Ioctl.S_EXT_CTRLS, sensor, SensorControl.HFLIP.id(), 1)
                .frames(3)
                .stop()
                .rest()
                .steps());
        if (board.camera() == SensorKind.IMX219) {
            rounds.add(new CallRound()
                            .call(Ioctl.S_EXT_CTRLS, sensor, SensorControl.HFLIP.id(), 0)
                            .camera(sensor, PixelFormat.SRGGB8, BusCode.SRGGB8_1X8.code(), modes.get(0))
                            .stream(1));
        }
        return rounds;
    }

    private static String script() {
        try (InputStream in = requireNonNull(Cameras.class.getResourceAsStream("camera.sh"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
