package c55.testbench.rules;

import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;
import static c55.testbench.check.Fidelity.INFERRED;

import c55.io.Numbers;
import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.wire.WireListener;
import c55.testbench.check.Check;
import c55.testbench.check.ChipState;
import c55.testbench.check.Latch;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.vectors.trace.TraceEvent;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Judges where the writers point against the buffers that the trace says exist, and who owns them. */
final class BufferCheck implements Check {
    private static final Rule UNMAPPED = Rule.error(
            "dma-unmapped",
            INFERRED,
            "the bus refuses the frame, or it overwrites someone else's memory",
            "give the writer the bus address of a mapped buffer");
    private static final Rule TOO_SMALL = Rule.error(
            "buffer-too-small", INFERRED, "the last lines land beyond the buffer", "a buffer needs stride times lines");
    private static final Rule RETURNED = Rule.error(
            "buffer-returned",
            INFERRED,
            "the chip writes while the user reads",
            "return a buffer only when its plane is done and no bank points at it");
    private static final Rule RELEASED = Rule.error(
            "buffer-released-early",
            INFERRED,
            "the chip writes to freed memory",
            "ask for safe_stop, and wait until mode_status reads stopped");

    private static final int MAX_BUFFERS = 1 << 16;

    private static final class Mapping {
        final long end;
        long returnedLine = -1;

        Mapping(long end) {
            this.end = end;
        }
    }

    private final NavigableMap<Long, Mapping> buffers = new TreeMap<>();
    /** The buffer that each writer is filling, until software has seen it finish. */
    private final Map<Plane, Mapping> filling = new EnumMap<>(Plane.class);

    private boolean listsAll;

    @Override
    public List<Rule> rules() {
        return List.of(UNMAPPED, TOO_SMALL, RETURNED, RELEASED);
    }

    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        if (event instanceof TraceEvent.BufferChange change) {
            change(change, chip, report);
        } else if (event instanceof TraceEvent.Read read
                && !filling.isEmpty()
                && read.device().equals(C55.MAP)) {
            for (int i = 0; i < Plane.ALL.size(); i++) {
                Plane plane = Plane.ALL.get(i);
                Field active = plane.writer.wbankActive;
                if (read.offset() == ISP_GLOBAL_INTERRUPT.statusVector.address()
                        ? (read.value() & plane.doneIrq) != 0
                        : C55.MAP.canonical(read.offset()) == active.address() && active.extract(read.value()) == 0) {
                    filling.remove(plane);
                }
            }
        }
    }

    @Override
    public void latched(Latch latch) {
        filling.clear();
    }

    @Override
    public void latched(Latch latch, Pipe pipe) {
        if (listsAll) {
            plane(latch, pipe.y());
            plane(latch, pipe.uv());
        }
    }

    private void change(TraceEvent.BufferChange change, ChipState chip, Report report) {
        if (change.what() == WireListener.BufferEvent.MAP) {
            listsAll = buffers.size() < MAX_BUFFERS && (listsAll || buffers.isEmpty());
            if (listsAll) {
                buffers.put(change.address(), new Mapping(change.address() + change.sizeBytes()));
            }
            return;
        }
        boolean unmaps = change.what() == WireListener.BufferEvent.UNMAP;
        Mapping buffer = unmaps ? buffers.remove(change.address()) : buffers.get(change.address());
        if (buffer != null) {
            buffer.returnedLine = change.what() == WireListener.BufferEvent.TO_DEVICE ? -1 : change.line();
            if (buffer.returnedLine >= 0 && chip.streaming().isInFrame() && filling.containsValue(buffer)) {
                report.add(
                        unmaps ? RELEASED : RETURNED,
                        change.what(),
                        change.line(),
                        "the buffer at " + Numbers.hex(change.address(), 8) + " is "
                                + (unmaps ? "released" : "returned") + " while frame " + chip.frame()
                                + " is being written to it",
                        chip.streaming().frameStart());
            }
        }
    }

    private void plane(Latch latch, Plane plane) {
        boolean rotates = latch.writes(plane) && latch.isSet(plane.writer.maxBank);
        for (int i = 0; latch.writes(plane) && i < WriterRules.buffers(latch, plane); i++) {
            Field base = plane.base(i);
            DmaRange range = DmaRange.of(latch, plane, i);
            Map.Entry<Long, Mapping> found = buffers.floorEntry(range.start());
            if (found == null || found.getValue().end <= range.start()) {
                if (latch.isSet(base) && latch.chip().isWhole()) {
                    latch.flag(UNMAPPED, base, "no buffer is mapped there");
                }
                continue;
            }
            Mapping buffer = found.getValue();
            if (range.end() > buffer.end) {
                latch.flag(
                        TOO_SMALL,
                        base,
                        "the plane needs " + (range.end() - range.start()) + " bytes, and the buffer has "
                                + (buffer.end - range.start()),
                        plane.writer.lineOffset,
                        plane.writer.activeHeight);
            }
            if (!rotates && !latch.isPresumed()) {
                filling.put(plane, buffer);
                if (buffer.returnedLine >= 0) {
                    latch.flag(
                            RETURNED,
                            base,
                            "that buffer went back to its user"
                                    + (buffer.returnedLine == 0 ? "" : " on line " + buffer.returnedLine));
                }
            }
        }
    }
}
