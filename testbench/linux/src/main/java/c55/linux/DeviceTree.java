package c55.linux;

import static c55.regmap.C55.CONFIG_WINDOW;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import c55.io.Numbers;
import c55.linux.build.Resources;
import c55.model.soc.SocProfile;
import c55.regmap.C55;
import c55.regmap.Cru;
import c55.regmap.Csi2;
import c55.regmap.Ivc;
import c55.regmap.RegisterMap;
import c55.regmap.Window;
import c55.regmap.wire.Rzv2h;
import c55.testbench.frames.InputPath;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** The guest's memory map, and the device tree that tells it. */
final class DeviceTree {
    /** The guest's RAM, and the part of it that is for DMA. */
    record Ram(int mib, long poolBase, long poolBytes) {
        static final Ram WHOLE = new Ram(2000, 0x2800_0000L, 0x5000_0000L);

        /** The debug kernel's boot takes longer the more there is. */
        static final Ram SMALL = new Ram(448, 0x0800_0000L, 0x1200_0000L);
    }

    /** As the board code numbers them. */
    static final List<RegisterMap> DEVICES = List.of(C55.MAP, Ivc.MAP, Cru.MAP, Csi2.MAP);

    private static final Pattern NAME = Pattern.compile("\\$\\{(\\w+)}");
    static final int WINDOW_BYTES = 1 << 20;
    private static final long ISP_BASE = 0xf000_0000L;

    /** As {@code dt-bindings/interrupt-controller/irq.h} has them. */
    private static final int RISING_EDGE = 1;

    private static final int HIGH_LEVEL = 4;

    private DeviceTree() {}

    /** The ISP has one input port. The test pattern generator is inside it, so it goes with every tree. */
    static String source(InputPath input, GuestSetup setup, SocProfile soc, Ram ram) throws IOException {
        List<String> files = soc.wiredAsRzv2h()
                ? List.of("board.dts", "rzv2h.dtsi", setup.board().camera().treeFile)
                : input == InputPath.MEMORY
                        ? List.of("board.dts", "ivc.dtsi")
                        : List.of("board.dts", "csi2.dtsi", setup.board().camera().treeFile);
        StringBuilder text = new StringBuilder();
        for (String file : files) {
            text.append(Resources.text("board/" + file));
        }
        setup.board().properties().stream()
                .filter(property -> text.indexOf(property.driver().prefix + ": ") >= 0)
                .map(DeviceProperty::source)
                .forEach(text::append);
        Map<String, String> values = Map.ofEntries(
                Map.entry("ispWindow", window(C55.MAP, soc)),
                Map.entry("ivcWindow", window(Ivc.MAP, soc)),
                Map.entry("cruWindow", window(Cru.MAP, soc)),
                Map.entry("csi2Window", window(Csi2.MAP, soc)),
                Map.entry(
                        "ispTrigger",
                        cells(setup.board().trigger() == GuestSetup.Trigger.EDGE ? RISING_EDGE : HIGH_LEVEL)),
                Map.entry("risingEdge", cells(RISING_EDGE)),
                Map.entry("highLevel", cells(HIGH_LEVEL)),
                Map.entry(
                        "lanes",
                        cells(LongStream.rangeClosed(1, setup.board().camera().lanes)
                                .toArray())),
                Map.entry("clockHz", cells(soc.clockHz())),
                Map.entry("poolBase", cells(ram.poolBase())),
                Map.entry("poolBytes", cells(ram.poolBytes())),
                Map.entry("bankOffset", cells(CONFIG_WINDOW.address())),
                Map.entry("bankBytes", cells(CONFIG_WINDOW.sizeBytes())),
                Map.entry("modeRequest", cells(C55.INPUT_PORT.modeRequest.address())),
                Map.entry("modeStatus", cells(C55.INPUT_PORT.modeStatus.address())));
        return NAME.matcher(text).replaceAll(name -> values.getOrDefault(name.group(1), ""));
    }

    private static String window(RegisterMap device, SocProfile soc) {
        Window real = requireNonNull(Rzv2h.WINDOWS.get(device));
        return soc.wiredAsRzv2h()
                ? cells(real.address(), real.sizeBytes())
                : cells(ISP_BASE + (long) DEVICES.indexOf(device) * WINDOW_BYTES, WINDOW_BYTES);
    }

    private static String cells(long... values) {
        return LongStream.of(values).mapToObj(value -> Numbers.hex(value, 8)).collect(joining(" "));
    }
}
