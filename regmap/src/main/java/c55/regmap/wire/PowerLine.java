package c55.regmap.wire;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.C55;
import c55.regmap.Cru;
import c55.regmap.Csi2;
import c55.regmap.Devices;
import c55.regmap.Ivc;
import c55.regmap.RegisterMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A clock or a reset, by its name in the device's binding. It is on while the clock runs or the reset is released. */
public record PowerLine(RegisterMap device, Kind kind, String name) {
    /** With the words for its two states. */
    public enum Kind {
        CLOCK("on", "off"),
        RESET("released", "asserted");

        private final String on;
        private final String off;

        Kind(String on, String off) {
            this.on = on;
            this.off = off;
        }

        public String state(boolean isOn) {
            return isOn ? on : off;
        }
    }

    /** The reset of the ISP's core. Its other two are those of its bus interfaces. */
    public static final PowerLine ISP_CORE_RESET = new PowerLine(C55.MAP, Kind.RESET, "vresetn");

    private static final List<PowerLine> ISP =
            lines(C55.MAP, List.of("vclk", "aclk", "hclk"), List.of(ISP_CORE_RESET.name, "aresetn", "hresetn"));
    private static final List<String> IVC_NAMES = List.of("reg", "axi", "isp");
    private static final List<PowerLine> IVC = lines(Ivc.MAP, IVC_NAMES, IVC_NAMES);
    private static final List<PowerLine> CRU = lines(Cru.MAP, List.of("video"), List.of("presetn", "aresetn"));
    private static final List<PowerLine> CSI2 = lines(Csi2.MAP, List.of("video"), List.of("presetn", "cmn-rstb"));
    private static final Map<RegisterMap, List<PowerLine>> BY_DEVICE =
            Map.of(C55.MAP, ISP, Ivc.MAP, IVC, Cru.MAP, CRU, Csi2.MAP, CSI2);

    /** The names that stand for one wire on an RZ/V2H, and the devices that have them. */
    private static final List<Set<String>> SHARED = List.of(
            Set.of("mali-c55:vclk", "mali-c55:vresetn", "rzv2h-ivc:isp"),
            Set.of("mali-c55:aclk", "mali-c55:aresetn", "rzv2h-ivc:axi"),
            Set.of("rzg2l-cru:video", "rzg2l-csi2:video"),
            Set.of("rzg2l-cru:presetn", "rzg2l-csi2:presetn"));

    /** A device's clocks, and then its resets. The HGT and the CEU have none. */
    public static List<PowerLine> of(RegisterMap device) {
        return BY_DEVICE.getOrDefault(device, List.of());
    }

    /** Whether the device loses its registers without it. Without any other line, it only takes no frames. */
    @API(status = INTERNAL)
    public boolean keepsRegisters() {
        return device.equals(C55.MAP) || device.equals(Ivc.MAP) || name.equals("presetn");
    }

    /** This line and any other device's that is the same wire on an RZ/V2H. */
    @API(status = INTERNAL)
    public List<PowerLine> sharedOnRzv2h() {
        Set<String> names = SHARED.stream()
                .filter(wire -> wire.contains(fullName()))
                .findFirst()
                .orElse(Set.of(fullName()));
        return Devices.ALL.stream()
                .flatMap(each -> of(each).stream())
                .filter(line -> line.kind == kind && names.contains(line.fullName()))
                .toList();
    }

    private String fullName() {
        return device + ":" + name;
    }

    private static List<PowerLine> lines(RegisterMap device, List<String> clocks, List<String> resets) {
        return Stream.concat(
                        clocks.stream().map(name -> new PowerLine(device, Kind.CLOCK, name)),
                        resets.stream().map(name -> new PowerLine(device, Kind.RESET, name)))
                .toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
