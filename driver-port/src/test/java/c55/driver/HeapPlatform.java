package c55.driver;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.v4l2.Quirk;
import c55.regmap.BayerOrder;
import c55.regmap.C55;
import c55.regmap.Ivc;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.regmap.wire.Device;
import c55.regmap.wire.DmaMemory;
import c55.regmap.wire.Platform;
import c55.regmap.wire.Sensor;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A kernel for a driver with no model under it: memory is arrays, and no interrupt comes. */
public final class HeapPlatform implements Platform, DmaMemory, Sensor {
    public final Map<Long, Span> allocations = new TreeMap<>();
    private long nextAddress = 0x1000;
    private long nanos;

    public MaliC55Driver probe(Set<Quirk> quirks) {
        return MaliC55Driver.probe(this, new InertDevice(C55.MAP), new InertDevice(Ivc.MAP), this, quirks);
    }

    @Override
    public DmaMemory memory() {
        return this;
    }

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public void sleep(long more) {
        nanos += more;
    }

    @Override
    public void after(long delay, Runnable work) {}

    @Override
    public void requestInterrupt(Device device, Runnable handler) {}

    @Override
    public void handOver(long address, int sizeBytes, boolean toDevice) {}

    @Override
    public long allocate(int sizeBytes) {
        allocations.put(nextAddress, Span.of(new byte[sizeBytes]));
        nextAddress += sizeBytes;
        return nextAddress - sizeBytes;
    }

    @Override
    public void free(long address) {
        assertThat(allocations.remove(address)).isNotNull();
    }

    @Override
    public Span at(long address, int sizeBytes) {
        return allocations.get(address).slice(0, sizeBytes);
    }

    @Override
    public Mode nearest(Mode wanted) {
        return wanted;
    }

    @Override
    public Mode defaultMode() {
        return new Mode(Size.DEFAULT, BayerOrder.RGGB, 12);
    }

    @Override
    public void start(Mode mode) {}

    @Override
    public void stop() {}
}
