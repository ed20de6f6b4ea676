package c55.testbench.rules;

import static c55.testbench.check.Fidelity.INFERRED;
import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.rules.LatchRule.ofPipe;

import c55.io.Numbers;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.C55.WriterMode;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.testbench.check.Latch;
import c55.testbench.check.Rule;
import java.util.List;

/** The DMA writers' addresses, strides and formats. */
final class WriterRules {
    static final List<LatchRule> ALL = List.of(
            ofPlanes(
                    Rule.error(
                            "dma-no-buffer",
                            INFERRED,
                            "the frame is written to address 0",
                            "set the base first, or clear frame_write_on when there is no buffer"),
                    WriterRules::base),
            ofPlanes(
                    Rule.error(
                            "dma-stride",
                            STATED,
                            "lines overwrite each other, or the picture is sheared",
                            "round the bytes of a line up to a multiple of 16"),
                    WriterRules::stride),
            ofPlanes(
                    Rule.error(
                            "dma-overlap",
                            INFERRED,
                            "one plane overwrites the other",
                            "give each plane stride times lines of its own"),
                    WriterRules::overlap),
            ofPipe(
                    Rule.error(
                            "uv-writer",
                            INFERRED,
                            "the chroma plane is missing or wrong, which shows as green",
                            "for two planes, give both writers nv12_21 and the same size, and the UV writer plane_select 1 or 2"),
                    WriterRules::chroma));

    @FunctionalInterface
    private interface PlaneJudge {
        void judge(Rule rule, Latch latch, Plane plane);
    }

    private WriterRules() {}

    /** How many buffers a writer takes in turn. */
    static int buffers(Latch latch, Plane plane) {
        return 1 + (int) Math.min(latch.get(plane.writer.maxBank), plane.writer.maxBank.max());
    }

    private static LatchRule ofPlanes(Rule rule, PlaneJudge judge) {
        return ofPipe(rule, (same, latch, pipe) -> {
            judge.judge(same, latch, pipe.y());
            if (latch.writes(pipe.uv())) {
                judge.judge(same, latch, pipe.uv());
            }
        });
    }

    private static void base(Rule rule, Latch latch, Plane plane) {
        for (int i = 0; i == 0 || i < buffers(latch, plane); i++) {
            if (!latch.isSet(plane.base(i))) {
                latch.flag(rule, plane.base(i), "the writer is on", plane.writer.frameWriteOn);
            }
        }
    }

    private static void stride(Rule rule, Latch latch, Plane plane) {
        DmaWriterBlock writer = plane.writer;
        long stride = Math.abs((long) latch.get(writer.lineOffset));
        int line = Plane.lineBytes(
                latch.get(writer.baseMode), latch.get(writer.planeSelect), latch.get(writer.activeWidth));
        if (stride < line) {
            latch.flag(rule, writer.lineOffset, "a line has " + line + " bytes", writer.activeWidth, writer.baseMode);
        } else if (stride % Plane.STRIDE_ALIGN_BYTES != 0) {
            latch.flag(rule, writer.lineOffset, "it must be a multiple of " + Plane.STRIDE_ALIGN_BYTES);
        }
    }

    private static void overlap(Rule rule, Latch latch, Plane plane) {
        for (int i = 0; i < Plane.ALL.size(); i++) {
            Plane other = Plane.ALL.get(i);
            if (other.compareTo(plane) < 0 && latch.writes(other) && latch.isSet(plane.base(0))) {
                DmaRange taken = DmaRange.of(latch, other, 0);
                if (taken.overlaps(DmaRange.of(latch, plane, 0))) {
                    latch.flag(
                            rule,
                            plane.base(0),
                            other + " covers " + Numbers.hex(taken.start(), 8) + " to " + Numbers.hex(taken.end(), 8),
                            other.base(0));
                }
            }
        }
    }

    private static void chroma(Rule rule, Latch latch, Pipe pipe) {
        DmaWriterBlock y = pipe.y().writer;
        DmaWriterBlock uv = pipe.uv().writer;
        boolean planar = latch.get(y.baseMode) == WriterMode.NV12_21;
        if (!latch.writes(pipe.uv())) {
            // The Y writer alone, with no subsampling, is how grey is captured.
            if (planar
                    && (latch.get(uv.baseMode) == WriterMode.NV12_21
                            || latch.route().converts(pipe, pipe.csConv.enableVerticalDownsample))) {
                latch.flag(
                        rule,
                        latch.isSet(uv.frameWriteOn) ? uv.baseMode : uv.frameWriteOn,
                        "the format has two planes",
                        y.baseMode);
            }
        } else if (latch.get(uv.baseMode) != latch.get(y.baseMode)) {
            latch.flag(rule, uv.baseMode, y.baseMode + " is " + y.baseMode.describe(latch.get(y.baseMode)), y.baseMode);
        } else if (planar && !latch.isSet(uv.planeSelect)) {
            latch.flag(rule, uv.planeSelect, "that is the Y plane again");
        } else if (latch.get(uv.activeWidth) != latch.get(y.activeWidth)
                || latch.get(uv.activeHeight) != latch.get(y.activeHeight)) {
            latch.flag(
                    rule,
                    latch.get(uv.activeWidth) != latch.get(y.activeWidth) ? uv.activeWidth : uv.activeHeight,
                    "the Y writer has " + latch.size(y.activeWidth, y.activeHeight),
                    y.activeWidth);
        }
    }
}
