package c55.driver.stream;

import static c55.regmap.C55.TOP;
import static java.util.Objects.requireNonNull;

import c55.driver.graph.Resizer;
import c55.driver.graph.Subdev;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.Quirk;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.C55.FrBypassMode;
import c55.regmap.C55.ScalerBlock;
import c55.regmap.C55.WriterMode;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Scaling;
import c55.regmap.Size;
import org.jspecify.annotations.Nullable;

/** Writes a pipe's format, crop and scale into the shadow. It stands for {@code mali_c55_cap_dev_format_configure},
 * {@code mali_c55_rsz_enable_streams} and {@code mali_c55_rsz_program}. */
final class PipeSetup {
    private final Pipe pipe;
    private final IspHardware isp;
    private final RegisterImage shadow;

    PipeSetup(Pipe pipe, IspHardware isp) {
        this.pipe = pipe;
        this.isp = isp;
        shadow = isp.shadow;
    }

    void format(VideoFormat format) {
        PixelFormat pixels = format.pixelFormat();
        writer(pipe.y().writer, pixels.baseMode(), 0, format);
        if (format.planeCount() == 2 || !isp.quirks.contains(Quirk.REDUNDANT_ACCESSES)) {
            writer(
                    pipe.uv().writer,
                    format.planeCount() == 2 ? pixels.baseMode() : WriterMode.DISABLED,
                    pixels.uvPlaneSelect(),
                    format);
        }
        if (pixels.isYuv() || !isp.quirks.contains(Quirk.CONVERSION_LEFT_ON)) {
            boolean subsampled = pixels.isYuv() && pixels != PixelFormat.GREY;
            shadow.set(pipe.csConv.enableMatrix, pixels.isYuv());
            shadow.set(pipe.csConv.enableFilter, subsampled);
            shadow.set(pipe.csConv.enableHorizontalDownsample, subsampled);
            shadow.set(pipe.csConv.enableVerticalDownsample, format.planeCount() == 2);
        }
    }

    void route(Resizer resizer) {
        boolean raw = resizer.activeSink() == Resizer.BYPASS;
        if (pipe == Pipe.FR || isp.quirks.contains(Quirk.DS_CLEARS_RAW_ROUTE)) {
            shadow.set(TOP.ispProcessingFrBypassMode, raw ? FrBypassMode.RAW_BYPASS : FrBypassMode.FULL);
        }
        geometry(resizer);
    }

    void geometry(Resizer resizer) {
        if (resizer.activeSink() == Resizer.SINK) {
            Rect crop = resizer.selection(Subdev.Which.ACTIVE, Resizer.SINK, Subdev.Target.CROP);
            crop(crop, resizer.format(Resizer.SINK).size());
            scale(crop.size(), resizer.format(Resizer.SOURCE).size());
        }
    }

    /** Points the writers at a buffer, or turns them off for lack of one. */
    void target(@Nullable Buffer buffer) {
        for (int plane = 0; plane < 2; plane++) {
            DmaWriterBlock writer = (plane == 0 ? pipe.y() : pipe.uv()).writer;
            boolean used = buffer != null && plane < buffer.format().planeCount();
            shadow.set(writer.frameWriteOn, used);
            if (used) {
                shadow.set(writer.bank0Base, (int) requireNonNull(buffer).address(plane));
            } else if (buffer != null && isp.quirks.contains(Quirk.REDUNDANT_ACCESSES)) {
                shadow.set(writer.bank0Base, 0);
                shadow.set(writer.lineOffset, 0);
            }
        }
    }

    private void writer(DmaWriterBlock writer, int mode, int planeSelect, VideoFormat format) {
        shadow.set(writer.baseMode, mode);
        shadow.set(writer.planeSelect, planeSelect);
        if (mode != WriterMode.DISABLED) {
            shadow.set(writer.activeWidth, format.size().width());
            shadow.set(writer.activeHeight, format.size().height());
            shadow.set(writer.lineOffset, format.strideBytes());
            shadow.set(writer.maxBank, 0);
        }
    }

    private void crop(Rect crop, Size frame) {
        boolean whole = crop.size().equals(frame);
        shadow.set(pipe.bypassCrop(), whole);
        if (!whole) {
            shadow.set(pipe.crop.startX, crop.left());
            shadow.set(pipe.crop.startY, crop.top());
            shadow.set(pipe.crop.sizeX, crop.width());
            shadow.set(pipe.crop.sizeY, crop.height());
            shadow.set(pipe.crop.enableCrop, true);
        }
    }

    private void scale(Size in, Size out) {
        shadow.set(pipe.bypassScaler(), in.equals(out));
        if (in.equals(out) || Rect.of(in).isEmpty() || Rect.of(out).isEmpty()) {
            return;
        }
        isp.loadCoefficients(pipe);
        ScalerBlock scaler = pipe.scaler;
        shadow.set(scaler.width, in.width());
        shadow.set(scaler.height, in.height());
        shadow.set(scaler.owidth, out.width());
        shadow.set(scaler.oheight, out.height());
        // A step too large for its field spills into the rest of the word.
        shadow.setWord(scaler.hfiltTinc.address(), step(in.width(), out.width()));
        shadow.setWord(scaler.vfiltTinc.address(), step(in.height(), out.height()));
        shadow.set(scaler.hfiltCoefset, ScalerCoefficients.setFor(in.width(), out.width()));
        shadow.set(scaler.vfiltCoefset, ScalerCoefficients.setFor(in.height(), out.height()));
    }

    private int step(int in, int out) {
        return isp.quirks.contains(Quirk.SCALER_STEP_OVERFLOW)
                ? Integer.divideUnsigned(in << Scaling.STEP_FRACTION_BITS, out)
                : Scaling.step(in, out);
    }
}
