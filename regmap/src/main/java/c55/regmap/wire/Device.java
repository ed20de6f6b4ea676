package c55.regmap.wire;

import c55.regmap.RegisterMap;

/** A block as software sees it. */
public interface Device {
    RegisterMap map();

    RegisterBus registers();

    InterruptLine interrupt();

    /** Starts the clocks and releases the resets, or the reverse. Power-off returns every register to its reset value. */
    void power(boolean on);
}
