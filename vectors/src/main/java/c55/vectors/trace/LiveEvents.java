package c55.vectors.trace;

import c55.regmap.Bank;
import c55.regmap.RegisterMap;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.WireListener;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a board's wires into trace events. */
public final class LiveEvents implements WireListener {

    private final Consumer<TraceEvent> events;
    private final @Nullable TraceWriter trace;

    /** The writer must hear the wires before this does, so that each event gets the line that was written for it. */
    public LiveEvents(Consumer<TraceEvent> events, @Nullable TraceWriter trace) {
        this.events = events;
        this.trace = trace;
    }

    @Override
    public void read(long cycle, RegisterMap device, int offset, int value) {
        events.accept(new TraceEvent.Read(line(), cycle, device, offset, value, true));
    }

    @Override
    public void write(long cycle, RegisterMap device, int offset, int value) {
        events.accept(new TraceEvent.Write(line(), cycle, device, offset, value));
    }

    @Override
    public void copyFrom(long cycle, RegisterMap device, int offset, int[] words, int first, int count) {
        events.accept(new TraceEvent.BlockRead(line(), cycle, device, offset, count));
    }

    @Override
    public void copyTo(long cycle, RegisterMap device, int offset, int[] words, int first, int count) {
        events.accept(new TraceEvent.BlockWrite(
                line(),
                cycle,
                device,
                offset,
                words,
                first,
                count,
                trace == null ? unused -> 0 : trace.lastWritten(device).lineOf));
    }

    @Override
    public void narrowAccess(long cycle, RegisterMap device, int offset, int bytes, boolean write) {
        events.accept(new TraceEvent.OddWidth(line(), cycle, device, offset, bytes, write));
    }

    @Override
    public void interrupt(long cycle, RegisterMap device, boolean high) {
        events.accept(new TraceEvent.IrqLevel(line(), cycle, device, high));
    }

    @Override
    public void power(long cycle, RegisterMap device, boolean on) {
        events.accept(new TraceEvent.Power(line(), cycle, device, on));
    }

    @Override
    public void sensorOn(long cycle, Sensor.Mode mode, int hblankCycles, int vblankLines) {
        events.accept(new TraceEvent.SensorOn(line(), cycle, mode, hblankCycles, vblankLines));
    }

    @Override
    public void sensorOff(long cycle) {
        events.accept(new TraceEvent.SensorOff(line(), cycle));
    }

    @Override
    public void frameStart(long cycle, Bank bank) {
        events.accept(new TraceEvent.FrameStart(line(), cycle, bank));
    }

    @Override
    public void frameEnd(long cycle) {
        events.accept(new TraceEvent.FrameEnd(line(), cycle));
    }

    @Override
    public void buffer(long cycle, BufferEvent event, long address, int sizeBytes) {
        events.accept(new TraceEvent.BufferChange(line(), cycle, event, address, Integer.toUnsignedLong(sizeBytes)));
    }

    private long line() {
        return trace == null ? 0 : trace.eventLine();
    }
}
