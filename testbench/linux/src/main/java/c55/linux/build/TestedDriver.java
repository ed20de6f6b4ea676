package c55.linux.build;

import static java.util.stream.Collectors.joining;

import c55.calls.Script;
import c55.regmap.C55;
import c55.regmap.Ivc;
import c55.regmap.RegisterMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A driver that is instrumented, judged and searched. The board numbers their devices in this order. */
public enum TestedDriver {
    MALI_C55(
            "drivers/media/platform/arm/mali-c55/",
            "arm,mali-c55",
            "arm,mali-c55",
            "mali_c55",
            C55.MAP,
            Script.Input.SENSOR),
    RZV2H_IVC(
            "drivers/media/platform/renesas/rzv2h-ivc/",
            "renesas,r9a09g057-ivc",
            "renesas,r9a09g057-ivc",
            "rzv2h_ivc",
            Ivc.MAP,
            Script.Input.MEMORY);

    public final String folder;
    private final String compatible;

    /** The file that lists its device's properties. */
    public final String binding;

    /** How the names of its functions start. */
    public final String prefix;

    @SuppressWarnings("ImmutableEnumChecker")
    public final RegisterMap device;

    /** The input with which a session uses it. */
    public final Script.Input input;

    TestedDriver(
            String folder, String compatible, String binding, String prefix, RegisterMap device, Script.Input input) {
        this.folder = folder;
        this.compatible = compatible;
        this.binding = "Documentation/devicetree/bindings/media/" + binding + ".yaml";
        this.prefix = prefix;
        this.device = device;
        this.input = input;
    }

    public static Optional<TestedDriver> of(String file) {
        return Stream.of(values())
                .filter(driver -> file.startsWith(driver.folder))
                .findFirst();
    }

    /** The same list for the board's C code and for make, by the name of each file. */
    static Map<String, String> boardFiles() {
        return Map.of(
                "board/drivers.h",
                Stream.of(values())
                        .map(driver -> '"' + driver.compatible + '"')
                        .collect(joining(
                                ", ", "#define C55_TESTED " + values().length + "\n#define C55_COMPATIBLES ", "\n")),
                "board/drivers.mk",
                Stream.of(values()).map(TestedDriver::objects).collect(joining(" ", "c55-drivers := ", "\n")));
    }

    /** Its C files and headers. */
    public List<String> filesIn(Revision revision) {
        return revision.list(folder).stream()
                .filter(name -> name.matches(".*\\.[ch]"))
                .toList();
    }

    /** As a pattern for make. */
    public String objects() {
        return folder + "%.o";
    }

    @Override
    public String toString() {
        return prefix.replace('_', '-');
    }
}
