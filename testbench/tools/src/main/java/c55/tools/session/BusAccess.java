package c55.tools.session;

import c55.model.Board;
import c55.regmap.wire.Device;
import c55.regmap.wire.RegisterBus;

/** Another process's load or store, which may have 1, 2, 4 or 8 bytes, on a bus of words. */
public final class BusAccess {
    private BusAccess() {}

    public static long read(Board board, Device device, int offset, int bytes) {
        RegisterBus bus = device.registers();
        if (bytes >= 4) {
            long low = Integer.toUnsignedLong(bus.read(offset));
            return bytes == 4 ? low : low | (long) bus.read(offset + 4) << 32;
        }
        board.wires().narrowAccess(board.clock().now(), device.map(), offset, bytes, false);
        return (bus.read(offset & ~3) >>> (8 * (offset & 3))) & ((1L << (8 * bytes)) - 1);
    }

    /** The bus drops a write of less than a word. */
    public static void write(Board board, Device device, int offset, int bytes, long value) {
        if (bytes < 4) {
            board.wires().narrowAccess(board.clock().now(), device.map(), offset, bytes, true);
        }
        for (int at = 0; at + 4 <= bytes; at += 4) {
            device.registers().write(offset + at, (int) (value >>> (8 * at)));
        }
    }
}
