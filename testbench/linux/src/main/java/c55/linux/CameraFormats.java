package c55.linux;

import c55.driver.v4l2.BusCode;
import c55.regmap.Size;
import c55.regmap.wire.Imx415;
import c55.regmap.wire.Sensor;
import java.util.List;

/** Answers the board's sensor and receiver. A format is packed as in {@code board/subdev.h}. */
final class CameraFormats {
    private static final List<BusCode> CODES =
            BusCode.ALL.stream().filter(BusCode::isFromCamera).toList();

    private final Sensor sensor;
    private final Sensor.Mode first;

    CameraFormats(Sensor sensor, SensorKind camera) {
        first = camera == SensorKind.IMX415 ? Imx415.MODE : sensor.defaultMode();
        this.sensor = sensor;
    }

    /** One of the codes of this sensor or of any, and 0 after the last. */
    long code(boolean any, int index) {
        Size size = sensor.defaultMode().size();
        return CODES.stream()
                .filter(code -> any || (int) nearest(pack(code, size)) == code.code())
                .skip(Integer.toUnsignedLong(index))
                .findFirst()
                .orElse(BusCode.UNKNOWN)
                .code();
    }

    long nearest(long wanted) {
        Sensor.Mode mode = wanted == 0 ? first : sensor.nearest(mode(wanted));
        return pack(BusCode.of(mode.order(), mode.bits()), mode.size());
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
        return pack(source ? BusCode.of(code.order(), BusCode.ISP_INPUTS.get(0).bits()) : code, size(wanted));
    }

    private Sensor.Mode mode(long format) {
        BusCode code = code(
                format,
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

    private static long pack(BusCode code, Size size) {
        return code.code() | (long) size.width() << 32 | (long) size.height() << 48;
    }
}
