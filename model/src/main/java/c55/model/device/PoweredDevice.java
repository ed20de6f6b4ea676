package c55.model.device;

import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.wire.Device;
import c55.regmap.wire.InterruptLine;
import c55.regmap.wire.RegisterBus;
import java.util.Arrays;

/** What every modelled block has: registers behind a timed bus, an interrupt line and a power switch. */
public abstract class PoweredDevice implements Device {
    protected final RegisterFile file;
    protected final InterruptLine line = new InterruptLine();

    private final RegisterMap map;
    private final Surroundings soc;
    private final RegisterBus bus;
    private boolean powered;
    private boolean heldBack;

    protected PoweredDevice(RegisterMap map, Surroundings soc) {
        this.map = map;
        this.soc = soc;
        file = new RegisterFile(map);
        bus = new TimedBus(map, new Port(), soc, soc.profile());
        line.listen(high -> soc.wires().interrupt(soc.clock().now(), map, high));
    }

    /** Drops all work in progress. The registers are reset afterwards. */
    protected abstract void powerDown();

    /** Whether the block takes a write to this range now. */
    protected boolean acceptsWrite(int offset, int words) {
        return true;
    }

    /** The registers through a bus that takes no time. */
    public final RegisterBus freeRegisters() {
        return new TimedBus(map, new Port(), soc, soc.profile().withFreeAccesses());
    }

    public final RegisterImage state() {
        return file.state();
    }

    public final boolean isPowered() {
        return powered;
    }

    /** A clock or a reset that its registers do not need is off. */
    public final void holdBack(boolean held) {
        heldBack = held;
    }

    protected final boolean takesFrames() {
        return powered && !heldBack;
    }

    @Override
    public final RegisterMap map() {
        return map;
    }

    @Override
    public final RegisterBus registers() {
        return bus;
    }

    @Override
    public final InterruptLine interrupt() {
        return line;
    }

    @Override
    public final void power(boolean on) {
        if (on == powered) {
            return;
        }
        soc.wires().power(soc.clock().now(), map, on);
        powered = on;
        if (!on) {
            powerDown();
            file.reset();
            line.drive(false);
        }
    }

    /** Without power, reads give 0 and writes are lost. */
    private final class Port implements RegisterBus {
        @Override
        public int read(int offset) {
            return powered ? file.read(offset) : 0;
        }

        @Override
        public void write(int offset, int value) {
            if (powered && acceptsWrite(offset, 1)) {
                file.write(offset, value);
            }
        }

        @Override
        public void copyFrom(int offset, int[] into, int first, int count) {
            if (powered) {
                file.copyFrom(offset, into, first, count);
            } else {
                Arrays.fill(into, first, first + count, 0);
            }
        }

        @Override
        public void copyTo(int offset, int[] from, int first, int count) {
            if (powered && acceptsWrite(offset, count)) {
                file.copyTo(offset, from, first, count);
            } else {
                RegisterBus.super.copyTo(offset, from, first, count);
            }
        }
    }
}
