package c55.linux;

import c55.calls.Vocabulary;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.wire.SensorControl;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The names that a file of calls has for this driver's codes and formats. */
public final class PortVocabulary {
    private static final int MENU_SPAN = 8;
    private static final int NUMBER_SPAN = 900;

    public static final Vocabulary WORDS = new Vocabulary(
            codes(BusCode.ALL),
            codes(BusCode.ISP_INPUTS),
            PixelFormat.ALL.stream()
                    .map(format -> new Vocabulary.Word(
                            format.name(),
                            format.fourccCode(),
                            List.of(format.fourcc(), format.yavtaName().orElse(format.name()))))
                    .toList(),
            Stream.of(Errno.values())
                    .map(errno -> new Vocabulary.Word(errno.name(), errno.number()))
                    .toList(),
            List.of(
                    new Vocabulary.Setting("VBLANK", Control.VBLANK, NUMBER_SPAN, false),
                    new Vocabulary.Setting("TEST_PATTERN", Control.TEST_PATTERN, MENU_SPAN, false),
                    ofSensor("HBLANK", Control.HBLANK),
                    ofSensor("PIXEL_RATE", Control.PIXEL_RATE),
                    ofSensor("MALI_C55_CAPABILITIES", Control.MALI_C55_CAPABILITIES),
                    ofSensor("EXPOSURE", SensorControl.EXPOSURE.id()),
                    ofSensor("ANALOGUE_GAIN", SensorControl.ANALOGUE_GAIN.id()),
                    ofSensor("HFLIP", SensorControl.HFLIP.id()),
                    ofSensor("FOCUS_ABSOLUTE", SensorControl.FOCUS_ABSOLUTE.id())));

    private PortVocabulary() {}

    public static Optional<BusCode> busCode(long code) {
        return BusCode.ALL.stream().filter(known -> known.code() == code).findFirst();
    }

    public static Optional<PixelFormat> pixelFormat(long fourcc) {
        return PixelFormat.ALL.stream()
                .filter(known -> known.fourccCode() == fourcc)
                .findFirst();
    }

    private static Vocabulary.Setting ofSensor(String name, int id) {
        return new Vocabulary.Setting(name, id, NUMBER_SPAN, true);
    }

    private static List<Vocabulary.Word> codes(List<BusCode> codes) {
        return codes.stream()
                .map(code -> new Vocabulary.Word(code.name(), code.code()))
                .toList();
    }
}
