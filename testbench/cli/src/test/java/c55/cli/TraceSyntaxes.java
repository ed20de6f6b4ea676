package c55.cli;

import java.util.List;

/** Writes the accesses of a native trace as each other tool would have, among those of a UART. */
final class TraceSyntaxes {
    static final long BASE = 0x16080000L;
    private static final long UART = 0x09000030L;

    private TraceSyntaxes() {}

    /** Each access is on the line that it had, and other lines are the UART's. */
    static String render(List<String> lines, String syntax) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            String[] words = lines.get(i).split(" +", -1);
            boolean ours = words[0].equals("W") || words[0].equals("R");
            long address = ours ? BASE + Long.decode(words[1]) : UART;
            out.append(line(
                            syntax,
                            !words[0].equals("R"),
                            address,
                            ours ? Long.decode(words[2]) : 0x301,
                            "%d.%06d".formatted(12 + i / 1000, i % 1000)))
                    .append('\n');
        }
        return out.toString();
    }

    private static String line(String syntax, boolean write, long address, long value, String time) {
        boolean uart = address == UART;
        return switch (syntax) {
            case "ftrace", "trace-cmd", "dmesg" ->
                switch (syntax) {
                            case "ftrace" -> "           yavta-412     [001] d..1.    " + time + ": ";
                            case "trace-cmd" -> " irq/42-mali-c55-97  [000]    " + time + "123: ";
                            default -> "[   " + time + "] ";
                        }
                        + "%s:     regs+0x1c/0x40 [isp] -> isr+0x88/0x1f0 width=32 val=%#x addr=%#x"
                                .formatted(
                                        write ? "rwmmio_write" : "rwmmio_post_read",
                                        value,
                                        0xffff800070001000L + address);
            case "mmiotrace" ->
                "%s 4 %s %d %#x %#x 0x0 0".formatted(write ? "W" : "R", time, uart ? 1 : 2, address, value);
            case "qemu" ->
                "4242@17000000%s:memory_region_ops_%s cpu 0 mr 0x55d0c0a0 addr %#x value %#x size 4 name '%s'"
                        .formatted(time, write ? "write" : "read", address, value, uart ? "pl011" : "camera");
            case "renode" ->
                "14:32:28.9123 [INFO] %s: [cpu: 0x80000A3C] %s 0x%X (unknown), %s 0x%X."
                        .formatted(
                                uart ? "uart0" : "camera",
                                write ? "WriteUInt32 to" : "ReadUInt32 from",
                                uart ? 0x30 : address - BASE,
                                write ? "value" : "returned",
                                value);
            case "devmem" ->
                write
                        ? "devmem %#x 32 %d".formatted(address, value)
                        : "root@board:~# busybox devmem %#x\n0x%08X".formatted(address, value);
            case "devmem2" ->
                write
                        ? "sudo devmem2 %#x w %#x > /dev/null".formatted(address, value)
                        : "$ devmem2 %#x\n/dev/mem opened.\nMemory mapped at address 0xffff9000.\nValue at address 0x%X (0xffff9044): 0x%X"
                                .formatted(address, address, value);
            case "u-boot" ->
                write
                        ? "=> mw.l %x %x".formatted(address, value)
                        : "=> md.l %x 1\n%08x: %08x                             ...."
                                .formatted(address, address, value);
            default ->
                write
                        ? "W %#x %#x".formatted(address - (uart ? UART - 0x108 : BASE), value)
                        : "R %#x %#x".formatted(address - BASE, value);
        };
    }
}
