package c55.model.soc;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.uapi.Span;
import c55.regmap.wire.DmaMemory;
import c55.regmap.wire.WireListener;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import net.openhft.chronicle.bytes.BytesStore;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Off-heap DMA memory on a 32-bit bus. An unmapped page lies between any two allocations, so an overrun is seen. */
public final class SystemMemory implements DmaMemory, AutoCloseable {
    /** Told before software touches or unmaps a range, so that lines already due can be written first. */
    @FunctionalInterface
    public interface AccessHook {
        void before(long address, long sizeBytes);
    }

    private record Region(long address, Span bytes, Runnable release) {
        long end() {
            return address + bytes.length();
        }
    }

    private static final long FIRST_ADDRESS = 0x1000_0000L;
    private static final long BUS_BYTES = 1L << 32;
    private static final int PAGE_BYTES = 4096;

    /** Sorted by address. */
    private final List<Region> regions = new ArrayList<>();

    private final EventClock clock;
    private final WireListener wires;
    private AccessHook hook = (address, sizeBytes) -> {};

    private @Nullable Region shared;

    public SystemMemory(EventClock clock, WireListener wires) {
        this.clock = clock;
        this.wires = wires;
    }

    public void onAccess(AccessHook newHook) {
        hook = newHook;
    }

    @Override
    public long allocate(int sizeBytes) {
        long address = FIRST_ADDRESS;
        for (Region region : regions) {
            if (address + sizeBytes + PAGE_BYTES <= region.address()) {
                break;
            }
            address = Math.max(address, (region.end() + 2 * PAGE_BYTES - 1) & -PAGE_BYTES);
        }
        if (address + sizeBytes > BUS_BYTES) {
            throw new IllegalStateException("the 32-bit bus has no room for " + sizeBytes + " more bytes");
        }
        allocateAt(address, sizeBytes);
        return address;
    }

    /** Maps zeroed memory at an address of the caller's choosing. */
    public void allocateAt(long address, int sizeBytes) {
        requireFree(address, sizeBytes);
        Span lent = sharedAt(address, sizeBytes);
        if (lent != null) {
            lent.write(0, new byte[sizeBytes], sizeBytes);
            add(new Region(address, lent, () -> {}));
            return;
        }
        Span light = OffHeap.light(sizeBytes);
        if (light != null) {
            add(new Region(address, light, () -> {}));
            return;
        }
        BytesStore<?, ?> store = OffHeap.allocate(sizeBytes);
        add(new Region(address, Span.of(store, 0, sizeBytes), store::releaseLast));
    }

    /** Maps memory that the caller owns, such as a file shared with another process. */
    public void map(long address, Span bytes) {
        requireFree(address, bytes.length());
        add(new Region(address, bytes, () -> {}));
    }

    @Override
    public void free(long address) {
        Region region = find(address, 1);
        if (region == null || region.address() != address) {
            throw new IllegalArgumentException("no allocation starts at 0x" + Long.toHexString(address));
        }
        hook.before(address, region.bytes().length());
        regions.removeIf(other -> other.address() == address);
        region.release().run();
        wires.buffer(
                clock.now(),
                WireListener.BufferEvent.UNMAP,
                address,
                region.bytes().length());
    }

    @Override
    public Span at(long address, int sizeBytes) {
        Region region = find(address, sizeBytes);
        if (region == null) {
            throw new IllegalArgumentException(
                    sizeBytes + " bytes at 0x" + Long.toHexString(address) + " are not mapped");
        }
        hook.before(address, sizeBytes);
        return region.bytes().slice((int) (address - region.address()), sizeBytes);
    }

    /** Keeps every allocation that lies in a range, now or later, in the caller's memory. */
    @API(status = INTERNAL)
    public void share(long address, Span bytes) {
        shared = new Region(address, bytes, () -> {});
        regions.replaceAll(region -> {
            Span lent = sharedAt(region.address(), region.bytes().length());
            if (lent == null) {
                return region;
            }
            lent.write(0, region.bytes().toArray(), lent.length());
            region.release().run();
            return new Region(region.address(), lent, () -> {});
        });
    }

    /** Everything that is mapped, by address. Looking at it does not make lines due. */
    @API(status = INTERNAL)
    public SortedMap<Long, Span> contents() {
        SortedMap<Long, Span> all = new TreeMap<>();
        regions.forEach(region -> all.put(region.address(), region.bytes()));
        return all;
    }

    /** Says that another engine is about to write a range. */
    @API(status = INTERNAL)
    public void announce(long address, long sizeBytes) {
        hook.before(address, sizeBytes);
    }

    public boolean maps(long address, long sizeBytes) {
        return find(address, sizeBytes) != null;
    }

    /** A DMA engine's write. The bus drops it unless it is wholly mapped. */
    public void deviceWrite(long address, byte[] from, int count) {
        Region region = find(address, count);
        if (region != null) {
            region.bytes().write((int) (address - region.address()), from, count);
        }
    }

    /** A DMA engine's read. The bus returns zeros unless it is wholly mapped. */
    public void deviceRead(long address, byte[] into, int count) {
        Region region = find(address, count);
        if (region == null) {
            Arrays.fill(into, 0, count, (byte) 0);
        } else {
            region.bytes().read((int) (address - region.address()), into, count);
        }
    }

    @Override
    public void close() {
        regions.forEach(region -> region.release().run());
        regions.clear();
    }

    public boolean isFree(long address, int sizeBytes) {
        return sizeBytes > 0
                && address >= 0
                && address + sizeBytes <= BUS_BYTES
                && regions.stream().noneMatch(other -> other.address() < address + sizeBytes && address < other.end());
    }

    private @Nullable Span sharedAt(long address, int sizeBytes) {
        return shared == null || address < shared.address() || address + sizeBytes > shared.end()
                ? null
                : shared.bytes().slice((int) (address - shared.address()), sizeBytes);
    }

    private void requireFree(long address, int sizeBytes) {
        if (!isFree(address, sizeBytes)) {
            throw new IllegalArgumentException(
                    sizeBytes + " bytes at 0x" + Long.toHexString(address) + " overlap other memory or leave the bus");
        }
    }

    private void add(Region region) {
        hook.before(region.address(), region.bytes().length());
        regions.add(region);
        regions.sort(Comparator.comparingLong(Region::address));
        wires.buffer(
                clock.now(),
                WireListener.BufferEvent.MAP,
                region.address(),
                region.bytes().length());
    }

    private @Nullable Region find(long address, long sizeBytes) {
        for (int i = 0; i < regions.size(); i++) {
            Region region = regions.get(i);
            if (address < region.end()) {
                return address >= region.address() && address + sizeBytes <= region.end() ? region : null;
            }
        }
        return null;
    }
}
