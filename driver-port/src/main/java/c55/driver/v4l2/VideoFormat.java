package c55.driver.v4l2;

import c55.regmap.Size;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;

/**
 * The layout of a video node's buffers.
 *
 * @param strideBytes the same in both planes; 0 in a request means the least that fits
 */
public record VideoFormat(PixelFormat pixelFormat, Size size, int strideBytes) {
    public VideoFormat(PixelFormat pixelFormat, Size size) {
        this(pixelFormat, size, 0);
    }

    public int planeCount() {
        return pixelFormat.uvPlaneSelect() == 0 ? 1 : 2;
    }

    public int planeBytes(int plane) {
        return switch (pixelFormat) {
            case MALI_C55_PARAMS -> ParamsBuilder.MAX_BYTES;
            case MALI_C55_STATS -> StatsBuffer.BYTES;
            default -> strideBytes * (plane == 0 ? size.height() : (size.height() + 1) / 2);
        };
    }

    @Override
    public String toString() {
        return pixelFormat + "/" + size;
    }
}
