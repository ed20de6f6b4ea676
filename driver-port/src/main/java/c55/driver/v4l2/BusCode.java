package c55.driver.v4l2;

import c55.regmap.BayerOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code MEDIA_BUS_FMT_} codes that this graph carries. */
public enum BusCode {
    /** No valid code. */
    UNKNOWN(0, null, 0),
    SRGGB8_1X8(0x3014, BayerOrder.RGGB, 8),
    SGRBG8_1X8(0x3002, BayerOrder.GRBG, 8),
    SGBRG8_1X8(0x3013, BayerOrder.GBRG, 8),
    SBGGR8_1X8(0x3001, BayerOrder.BGGR, 8),
    SRGGB10_1X10(0x300f, BayerOrder.RGGB, 10),
    SGRBG10_1X10(0x300a, BayerOrder.GRBG, 10),
    SGBRG10_1X10(0x300e, BayerOrder.GBRG, 10),
    SBGGR10_1X10(0x3007, BayerOrder.BGGR, 10),
    SRGGB12_1X12(0x3012, BayerOrder.RGGB, 12),
    SGRBG12_1X12(0x3011, BayerOrder.GRBG, 12),
    SGBRG12_1X12(0x3010, BayerOrder.GBRG, 12),
    SBGGR12_1X12(0x3008, BayerOrder.BGGR, 12),
    SRGGB14_1X14(0x301c, BayerOrder.RGGB, 14),
    SGRBG14_1X14(0x301b, BayerOrder.GRBG, 14),
    SGBRG14_1X14(0x301a, BayerOrder.GBRG, 14),
    SBGGR14_1X14(0x3019, BayerOrder.BGGR, 14),
    SRGGB16_1X16(0x3020, BayerOrder.RGGB, 16),
    SGRBG16_1X16(0x301f, BayerOrder.GRBG, 16),
    SGBRG16_1X16(0x301e, BayerOrder.GBRG, 16),
    SBGGR16_1X16(0x301d, BayerOrder.BGGR, 16),
    SRGGB20_1X20(0x3024, BayerOrder.RGGB, 20),
    SGRBG20_1X20(0x3023, BayerOrder.GRBG, 20),
    SGBRG20_1X20(0x3022, BayerOrder.GBRG, 20),
    SBGGR20_1X20(0x3021, BayerOrder.BGGR, 20),
    RGB121212_1X36(0x1019, null, 12),
    RGB202020_1X60(0x1028, null, 20),
    YUV10_1X30(0x2016, null, 10),
    METADATA_FIXED(0x7001, null, 0);

    public static final List<BusCode> ALL = List.of(values());

    /** What the ISP's video sink takes. The first is the default. */
    public static final List<BusCode> ISP_INPUTS =
            List.of(SRGGB20_1X20, SGRBG20_1X20, SGBRG20_1X20, SBGGR20_1X20, RGB202020_1X60);

    private final int code;
    private final @Nullable BayerOrder order;
    private final int bits;

    BusCode(int code, @Nullable BayerOrder order, int bits) {
        this.code = code;
        this.order = order;
        this.bits = bits;
    }

    /** The Bayer code of an order and depth; with no order, the RGB that the ISP takes. */
    public static BusCode of(@Nullable BayerOrder order, int bits) {
        return order == null
                ? RGB202020_1X60
                : ALL.stream()
                        .filter(c -> c.order == order && c.bits == bits)
                        .findFirst()
                        .orElse(UNKNOWN);
    }

    public int code() {
        return code;
    }

    /** Null if it is not a mosaic. */
    public @Nullable BayerOrder order() {
        return order;
    }

    public int bits() {
        return bits;
    }

    /** Whether a camera can send it: a mosaic, or the RGB that the ISP takes. */
    public boolean isFromCamera() {
        return order != null || this == RGB202020_1X60;
    }

    /** This code if it is among those allowed, else the first of them. */
    public BusCode orFirstOf(List<BusCode> allowed) {
        return allowed.contains(this) ? this : allowed.get(0);
    }
}
