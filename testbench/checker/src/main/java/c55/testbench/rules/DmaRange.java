package c55.testbench.rules;

import c55.regmap.C55.WriterMode;
import c55.regmap.Plane;
import c55.testbench.check.Latch;

/** The bytes that a writer covers in a frame, from the lowest line up. */
record DmaRange(long start, long strideBytes, int lineBytes, int lines) {
    static DmaRange of(Latch latch, Plane plane, int buffer) {
        int mode = latch.get(plane.writer.baseMode);
        int select = latch.get(plane.writer.planeSelect);
        int height = latch.get(plane.writer.activeHeight);
        boolean halved = mode == WriterMode.NV12_21
                && select != 0
                && latch.route().converts(plane.pipe(), plane.pipe().csConv.enableVerticalDownsample);
        int lines = halved ? (height + 1) / 2 : height;
        int wrap = latch.get(plane.writer.linesWrapped);
        lines = Math.max(1, wrap == 0 ? lines : Math.min(lines, wrap));
        long stride = latch.get(plane.writer.lineOffset);
        long base = Integer.toUnsignedLong(latch.get(plane.base(buffer)));
        return new DmaRange(
                base + Math.min(0, stride) * (lines - 1),
                Math.abs(stride),
                Plane.lineBytes(mode, select, latch.get(plane.writer.activeWidth)),
                lines);
    }

    long end() {
        return start + strideBytes * (lines - 1) + lineBytes;
    }

    /** Planes with one stride may share a buffer side by side. */
    boolean overlaps(DmaRange other) {
        if (start >= other.end() || other.start >= end()) {
            return false;
        }
        if (strideBytes != other.strideBytes || strideBytes == 0) {
            return true;
        }
        long column = Math.floorMod(other.start - start, strideBytes);
        return column < lineBytes || column + other.lineBytes > strideBytes;
    }
}
