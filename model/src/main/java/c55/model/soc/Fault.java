package c55.model.soc;

import java.util.Locale;

/** Something that goes wrong on a board, which can be made to happen in one frame. */
public enum Fault {
    /** The source sends 16 columns and 16 lines too few. */
    FRAME_SIZE,
    /** The source leaves 8 cycles between lines. */
    SHORT_BLANKING,
    /** Other masters leave the DMA engines a quarter of a byte each cycle. */
    STARVED_BUS,
    /** The bus refuses the writes of the output DMA engines, as for an address with no memory. */
    UNMAPPED_WRITE,
    /** The source stalls in mid-frame until the watchdog has fired. */
    WATCHDOG,
    /** The processor takes the frame's first interrupt a whole frame late. */
    SLOW_HANDLER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
