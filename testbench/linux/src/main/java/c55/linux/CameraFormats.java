package c55.linux;

import c55.driver.v4l2.BusCode;
import c55.regmap.Size;
import c55.regmap.wire.Imx219;
import c55.regmap.wire.Imx415;
import c55.regmap.wire.Sensor;
import java.util.List;

/** Answers the board's sensor and receiver. A format is packed as in {@code board/subdev.h}. */
final class CameraFormats {
    private static final List<BusCode> CODES =
            BusCode.ALL.stream().filter(BusCode::isFromCamera).toList();

    private static final int UYVY8_1X16 = 0x200f;

    private final Sensor sensor;

    /** The CRU takes three colours only as YUV. */
    private final int colourCode;

    private final Sensor.Mode first;

    CameraFormats(Sensor sensor, SensorKind camera, boolean feedsCru) {
        first = switch (camera) {
            case GENERIC -> sensor.defaultMode();
            case IMX415 -> Imx415.MODE;
            case IMX219 -> Imx219.MODE;
        };
        colourCode = feedsCru ? UYVY8_1X16 : BusCode.RGB202020_1X60.code();
        this.sensor = sensor;
    }

    /** One of the codes of this sensor or of any, and 0 after the last. */
    long code(boolean any, int index) {
        Size size = sensor.defaultMode().size();
        return CODES.stream()
                .mapToInt(this::onBus)
                .filter(code -> any || (int) nearest(pack(code, size)) == code)
                .skip(Integer.toUnsignedLong(index))
                .findFirst()
                .orElse(BusCode.UNKNOWN.code());
    }

    long nearest(long wanted) {
        Sensor.Mode mode = wanted == 0 ? first : sensor.nearest(mode(wanted));
        return pack(onBus(BusCode.of(mode.order(), mode.bits())), mode.size());
    }

    void stream(boolean on, long format) {
        if (on) {
            sensor.start(mode(format));
        } else {
            sensor.stop();
        }
    }

    /** The format at the receiver's sink or source, if this one is asked of the sink. */
    static long atReceiver(long wanted, boolean source) {
        BusCode code = code(wanted, BusCode.SRGGB16_1X16);
        return pack((source ? BusCode.of(code.order(), BusCode.ISP_INPUTS.get(0).bits()) : code).code(), size(wanted));
    }

    private int onBus(BusCode code) {
        return code == BusCode.RGB202020_1X60 ? colourCode : code.code();
    }

    private Sensor.Mode mode(long format) {
        BusCode code = code(
                (int) format == colourCode ? BusCode.RGB202020_1X60.code() : format,
                BusCode.of(sensor.defaultMode().order(), sensor.defaultMode().bits()));
        return new Sensor.Mode(size(format), code.order(), code.bits());
    }

    private static BusCode code(long format, BusCode otherwise) {
        return CODES.stream()
                .filter(code -> code.code() == (int) format)
                .findFirst()
                .orElse(otherwise);
    }

    static Size size(long format) {
        return new Size((int) (format >> 32) & 0xffff, (int) (format >>> 48)).clamp(Size.MIN, Size.MAX);
    }

    private static long pack(int code, Size size) {
        return code | (long) size.width() << 32 | (long) size.height() << 48;
    }
}
