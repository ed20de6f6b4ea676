package c55.vectors.trace;

import static c55.regmap.C55.GLOBAL_REGISTERS;

import c55.model.soc.SocProfile;
import c55.regmap.Ivc;
import c55.regmap.RegisterMap;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Keeps the accesses of a log that fall in our devices, and turns them into events. */
final class AddressDecoder implements Syntax.Accesses {
    private static final int IVC_APERTURE = 0x1000;

    private final RegisterMap main;
    private final long base;
    private final OptionalLong ivcBase;
    private final SocProfile profile;
    private final Consumer<TraceEvent> events;
    private long firstNanos = NO_TIME;
    private long foreign;

    AddressDecoder(RegisterMap main, long base, OptionalLong ivcBase, SocProfile profile, Consumer<TraceEvent> events) {
        this.main = main;
        this.base = base;
        this.ivcBase = ivcBase;
        this.profile = profile;
        this.events = events;
    }

    /** How many accesses were other devices'. */
    long foreign() {
        return foreign;
    }

    @Override
    public void write(long line, long nanos, long address, int bytes, long value) {
        access(line, nanos, address, bytes, true, value, true);
    }

    @Override
    public void read(long line, long nanos, long address, int bytes, long value, boolean hasValue) {
        access(line, nanos, address, bytes, false, value, hasValue);
    }

    @Override
    public void gap(long line) {
        events.accept(new TraceEvent.Gap(line, TraceEvent.NO_CYCLE));
    }

    private void access(long line, long nanos, long address, int bytes, boolean write, long value, boolean hasValue) {
        boolean ivc = ivcBase.isPresent() && Long.compareUnsigned(address - ivcBase.getAsLong(), IVC_APERTURE) < 0;
        if (!ivc && Long.compareUnsigned(address - base, Integer.highestOneBit(main.sizeBytes()) * 2L) >= 0) {
            foreign++;
            return;
        }
        RegisterMap device = ivc ? Ivc.MAP : main;
        int offset = (int) (address - (ivc ? ivcBase.getAsLong() : base));
        firstNanos = firstNanos == NO_TIME ? nanos : firstNanos;
        long cycle = nanos == NO_TIME ? TraceEvent.NO_CYCLE : profile.cycles(Math.max(0, nanos - firstNanos));
        // A 64-bit processor copies blocks eight bytes at a time, and the bus splits each access.
        boolean split = bytes == 8 && offset % 8 == 0 && (!write || (!ivc && !GLOBAL_REGISTERS.contains(offset)));
        if (bytes != 4 && !split) {
            events.accept(new TraceEvent.OddWidth(line, cycle, device, offset, bytes, write));
            return;
        }
        for (int at = 0; at < bytes; at += 4) {
            int word = (int) (value >>> (8 * at));
            events.accept(
                    write
                            ? new TraceEvent.Write(line, cycle, device, offset + at, word)
                            : new TraceEvent.Read(line, cycle, device, offset + at, word, hasValue));
        }
    }
}
