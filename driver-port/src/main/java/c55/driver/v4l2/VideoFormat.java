package c55.driver.v4l2;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.Size;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * The layout of a video node's buffers.
 *
 * @param strideBytes the same in both planes; 0 in a request means the least that fits. For parameters it is the size
 *     of a buffer, or 0 for one that holds every block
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
            case MALI_C55_PARAMS -> strideBytes == 0 ? ParamsBuilder.MAX_BYTES : strideBytes;
            case MALI_C55_STATS -> StatsBuffer.BYTES;
            default -> strideBytes * (plane == 0 ? size.height() : (size.height() + 1) / 2);
        };
    }

    @Override
    public String toString() {
        return pixelFormat + "/" + size;
    }

    /** V4L2's {@code sizeimage}, which under a quirk is less than the chip writes. */
    @API(status = INTERNAL)
    public int sizeImage(int plane, Set<Quirk> quirks) {
        return plane == 1 && quirks.contains(Quirk.SHORT_CHROMA_PLANE)
                ? (strideBytes * size.height() + 1) / 2
                : planeBytes(plane);
    }
}
