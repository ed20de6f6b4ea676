package c55.vectors.set;

import static c55.regmap.Ivc.AXIRX;
import static c55.regmap.Ivc.FM;

import c55.model.soc.SystemMemory;
import c55.regmap.Ivc;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.uapi.Span;
import c55.regmap.wire.WireListener;
import java.util.function.ObjIntConsumer;

/** Follows the memory input's registers, and says which bytes each frame is fetched from. */
public final class FetchWatch implements WireListener {
    private final RegisterImage registers = Ivc.MAP.resetImage();
    private final SystemMemory memory;
    private final ObjIntConsumer<Span> fetches;
    private int count;

    /** {@code fetches} gets each frame's buffer and number, just before the frame is asked for. */
    public FetchWatch(SystemMemory memory, ObjIntConsumer<Span> fetches) {
        this.memory = memory;
        this.fetches = fetches;
    }

    @Override
    public void write(long cycle, RegisterMap device, int offset, int value) {
        if (!device.equals(Ivc.MAP) || !device.maps(offset)) {
            return;
        }
        registers.setWord(offset, value);
        long address = Integer.toUnsignedLong(registers.get(AXIRX.saddlP0));
        int sizeBytes = registers.get(AXIRX.strd) * registers.get(AXIRX.vsize);
        if (offset == FM.frcon.address() && FM.frcon.extract(value) != 0 && memory.maps(address, sizeBytes)) {
            fetches.accept(memory.at(address, sizeBytes), count++);
        }
    }
}
