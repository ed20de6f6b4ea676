package c55.testbench.replay;

import static java.util.Objects.requireNonNull;

import c55.model.Board;
import c55.model.soc.SocProfile;
import c55.regmap.C55;
import c55.regmap.Devices;
import c55.regmap.RegisterMap;
import c55.regmap.wire.RegisterBus;
import c55.regmap.wire.WireListener;
import c55.vectors.files.InputException;
import c55.vectors.trace.TraceEvent;
import c55.vectors.trace.TraceFormat;
import c55.vectors.trace.TraceOptions;
import c55.vectors.trace.TraceReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Does to a new board what a live board's trace says was done to that one, so that its listeners hear the same again. */
public final class TracePlayer implements Consumer<TraceEvent> {
    private final Board board;
    private final Object name;
    private final Deque<SensorLog.Change> changes;
    private final Map<RegisterMap, RegisterBus> buses = new HashMap<>();
    private int switches;

    /** {@code name} is the file to blame. */
    public TracePlayer(Board board, Object name, List<SensorLog.Change> changes) {
        this.board = board;
        this.name = name;
        this.changes = new ArrayDeque<>(changes);
        Devices.ALL.forEach(map -> buses.put(map, board.state().freeRegisters(map)));
    }

    public static TraceReader open(Path trace, SocProfile profile) {
        return new TraceReader(trace, new TraceOptions(TraceFormat.NATIVE, null, null, profile, C55.MAP)).verbatim();
    }

    @Override
    public void accept(TraceEvent event) {
        // The board makes these itself, and may do so in the middle of another event.
        if (event instanceof TraceEvent.IrqLevel
                || event instanceof TraceEvent.FrameStart
                || event instanceof TraceEvent.FrameEnd) {
            return;
        }
        advanceTo(event.cycle());
        try {
            play(event, board.wires(), board.clock().now());
        } catch (IllegalArgumentException refused) {
            throw new InputException(name + ": line " + event.line() + " of the trace cannot be played: "
                    + refused.getMessage() + "; use the file as c55 wrote it");
        }
    }

    public void advanceTo(long cycle) {
        while (!changes.isEmpty()
                && changes.element().cycle() <= cycle
                && changes.element().switches() <= switches) {
            board.clock().advanceTo(changes.element().cycle());
            changes.remove().applyTo(board);
        }
        board.clock().advanceTo(cycle);
    }

    private void play(TraceEvent event, WireListener wires, long now) {
        if (event instanceof TraceEvent.Write write) {
            bus(write.device()).write(write.offset(), write.value());
        } else if (event instanceof TraceEvent.BlockWrite copy) {
            bus(copy.device()).copyTo(copy.offset(), copy.words(), copy.first(), copy.count());
        } else if (event instanceof TraceEvent.Read read) {
            // A read changes nothing, and what it gave may have come from pixels that are now skipped.
            wires.read(now, read.device(), read.offset(), read.value());
        } else if (event instanceof TraceEvent.BlockRead read) {
            int count = Math.min(read.count(), read.device().sizeBytes());
            bus(read.device()).copyFrom(read.offset(), new int[count], 0, count);
        } else if (event instanceof TraceEvent.OddWidth narrow) {
            wires.narrowAccess(now, narrow.device(), narrow.offset(), narrow.bytes(), narrow.write());
        } else if (event instanceof TraceEvent.Power power) {
            board.device(power.device()).power(power.on());
        } else if (event instanceof TraceEvent.SensorOn on) {
            switches++;
            board.state().startSensor(on.mode());
        } else if (event instanceof TraceEvent.SensorOff) {
            switches++;
            board.sensor().stop();
        } else if (event instanceof TraceEvent.BufferChange change) {
            switch (change.what()) {
                case MAP -> board.memory().allocateAt(change.address(), (int) change.sizeBytes());
                case UNMAP -> board.memory().free(change.address());
                case TO_DEVICE, TO_USER -> wires.buffer(now, change.what(), change.address(), (int) change.sizeBytes());
            }
        }
    }

    private RegisterBus bus(RegisterMap device) {
        return requireNonNull(buses.get(device));
    }
}
