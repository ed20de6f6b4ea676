package c55.driver.v4l2;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.C55.WriterMode;
import c55.regmap.MemoryPacking;
import c55.regmap.Plane;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** The {@code V4L2_PIX_FMT_} and {@code V4L2_META_FMT_} layouts of the video nodes' buffers. */
public enum PixelFormat {
    XBGR32("XR24", WriterMode.RGB32, 0, BusCode.RGB121212_1X36),
    ARGB2101010("AR30", WriterMode.A2R10G10B10, 0, BusCode.RGB121212_1X36),
    RGB565("RGBP", WriterMode.RGB565, 0, BusCode.RGB121212_1X36),
    BGR24("BGR3", WriterMode.RGB24, 0, BusCode.RGB121212_1X36),
    YUYV("YUYV", WriterMode.YUY2, 0, BusCode.YUV10_1X30),
    UYVY("UYVY", WriterMode.UYVY, 0, BusCode.YUV10_1X30),
    Y210("Y210", WriterMode.Y210, 0, BusCode.YUV10_1X30),
    GREY("GREY", WriterMode.NV12_21, 0, BusCode.YUV10_1X30),
    NV12M("NM12", WriterMode.NV12_21, 1, BusCode.YUV10_1X30),
    NV21M("NM21", WriterMode.NV12_21, 2, BusCode.YUV10_1X30),
    SRGGB16("RG16", WriterMode.RAW16, 0, BusCode.SRGGB16_1X16),
    SBGGR16("BYR2", WriterMode.RAW16, 0, BusCode.SBGGR16_1X16),
    SGBRG16("GB16", WriterMode.RAW16, 0, BusCode.SGBRG16_1X16),
    SGRBG16("GR16", WriterMode.RAW16, 0, BusCode.SGRBG16_1X16),
    SBGGR8("BA81", WriterMode.DISABLED, 0, BusCode.SBGGR8_1X8),
    SGBRG8("GBRG", WriterMode.DISABLED, 0, BusCode.SGBRG8_1X8),
    SGRBG8("GRBG", WriterMode.DISABLED, 0, BusCode.SGRBG8_1X8),
    SRGGB8("RGGB", WriterMode.DISABLED, 0, BusCode.SRGGB8_1X8),
    RAW_CRU10("CR10", WriterMode.DISABLED, 0, BusCode.SRGGB10_1X10),
    RAW_CRU12("CR12", WriterMode.DISABLED, 0, BusCode.SRGGB12_1X12),
    RAW_CRU14("CR14", WriterMode.DISABLED, 0, BusCode.SRGGB14_1X14),
    MALI_C55_PARAMS("C55P", WriterMode.DISABLED, 0, BusCode.METADATA_FIXED),
    MALI_C55_STATS("C55S", WriterMode.DISABLED, 0, BusCode.METADATA_FIXED);

    public static final List<PixelFormat> ALL = List.of(values());

    /** What the fr and ds nodes take. An unknown format becomes the first. */
    public static final List<PixelFormat> CAPTURE =
            ALL.stream().filter(f -> f.baseMode != WriterMode.DISABLED).toList();

    /** What the memory input takes. An unknown format becomes the first. */
    public static final List<PixelFormat> MEMORY_INPUT = ALL.stream()
            .filter(PixelFormat::isBayer)
            .sorted(Comparator.<PixelFormat>comparingInt(f -> f.code.bits()).thenComparing(PixelFormat::name))
            .toList();

    private final String fourcc;
    private final int baseMode;
    private final int uvPlaneSelect;
    private final BusCode code;

    PixelFormat(String fourcc, int baseMode, int uvPlaneSelect, BusCode code) {
        this.fourcc = fourcc;
        this.baseMode = baseMode;
        this.uvPlaneSelect = uvPlaneSelect;
        this.code = code;
    }

    /** By name or fourcc, in any letter case. Y8 is yavta's name for GREY. */
    public static Optional<PixelFormat> named(String name) {
        String wanted = name.equalsIgnoreCase("Y8") ? "GREY" : name;
        return ALL.stream()
                .filter(f -> f.name().equalsIgnoreCase(wanted) || f.fourcc.equalsIgnoreCase(wanted))
                .findFirst();
    }

    /** Empty if yavta does not know the format. */
    @API(status = INTERNAL)
    public Optional<String> yavtaName() {
        return switch (this) {
            case GREY -> Optional.of("Y8");
            case ARGB2101010, Y210, RAW_CRU10, RAW_CRU12, RAW_CRU14, MALI_C55_PARAMS, MALI_C55_STATS ->
                Optional.empty();
            default -> Optional.of(name());
        };
    }

    public String fourcc() {
        return fourcc;
    }

    /** The four characters as V4L2 packs them. */
    @API(status = INTERNAL)
    public int fourccCode() {
        return ByteBuffer.wrap(fourcc.getBytes(US_ASCII)).order(LITTLE_ENDIAN).getInt();
    }

    public int baseMode() {
        return baseMode;
    }

    /** The UV writer's {@code plane_select}, or 0 if the format has one plane. */
    public int uvPlaneSelect() {
        return uvPlaneSelect;
    }

    /** The usual bus code for it. */
    public BusCode code() {
        return code;
    }

    public boolean isBayer() {
        return code.order() != null;
    }

    public boolean isYuv() {
        return code == BusCode.YUV10_1X30;
    }

    public boolean matches(BusCode bus) {
        boolean anyOrder = isBayer() && MemoryPacking.isPacked(code.bits());
        return bus == code
                || (code == BusCode.RGB121212_1X36 && bus == BusCode.RGB202020_1X60)
                || (anyOrder && bus.order() != null && bus.bits() == code.bits());
    }

    /** Bytes that the pixels of one line fill, in the widest plane. */
    public int lineBytes(int width) {
        return isBayer()
                ? MemoryPacking.lineBytes(code.bits(), width)
                : Plane.lineBytes(baseMode, uvPlaneSelect, width);
    }
}
