package c55.vectors.generate;

import c55.regmap.C55.WriterMode;
import java.util.Locale;

/** The distinct ways in which the writers store pixels. Those up to raw16 are Linux's capture formats. */
enum Packing {
    RGB32(WriterMode.RGB32, 0),
    A2R10G10B10(WriterMode.A2R10G10B10, 0),
    RGB565(WriterMode.RGB565, 0),
    RGB24(WriterMode.RGB24, 0),
    YUY2(WriterMode.YUY2, 0),
    UYVY(WriterMode.UYVY, 0),
    Y210(WriterMode.Y210, 0),
    NV12(WriterMode.NV12_21, 1),
    NV21(WriterMode.NV12_21, 2),
    GREY(WriterMode.NV12_21, 0),
    RAW16(WriterMode.RAW16, 0),
    RAW12(WriterMode.RAW12, 0),
    AYUV(WriterMode.AYUV, 0),
    Y410(WriterMode.Y410, 0),
    YV12_U(WriterMode.YV12, 1),
    YV12_V(WriterMode.YV12, 2),
    P010(WriterMode.P210_P010, 1),
    P010_VU(WriterMode.P210_P010, 2);

    final int mode;
    /** The UV writer's {@code plane_select}, or 0 for one plane. */
    final int uvSelect;

    Packing(int mode, int uvSelect) {
        this.mode = mode;
        this.uvSelect = uvSelect;
    }

    boolean isRaw() {
        return this == RAW16 || this == RAW12;
    }

    boolean isYuv() {
        return mode >= WriterMode.AYUV;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
