package c55.linux.build;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import c55.regmap.C55;
import c55.regmap.Cru;
import c55.regmap.Csi2;
import c55.regmap.Ivc;
import c55.regmap.RegisterMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A driver that is instrumented, judged and searched. The board numbers their devices in this order. */
public enum TestedDriver {
    MALI_C55("platform/arm/mali-c55/", "", "arm,mali-c55", "arm,mali-c55", "mali_c55", C55.MAP),
    RZV2H_IVC(
            "platform/renesas/rzv2h-ivc/", "", "renesas,r9a09g057-ivc", "renesas,r9a09g057-ivc", "rzv2h_ivc", Ivc.MAP),
    RZG2L_CRU("platform/renesas/rzg2l-cru/", "", "renesas,r9a09g047-cru", "renesas,rzg2l-cru", "rzg2l_cru", Cru.MAP),
    RZG2L_CSI2(
            "platform/renesas/rzg2l-cru/",
            "rzg2l-csi2",
            "renesas,r9a09g057-csi2",
            "renesas,rzg2l-csi2",
            "rzg2l_csi2",
            Csi2.MAP),
    IMX219("i2c/", "imx219", "sony,imx219", "i2c/sony,imx219", "imx219", null),
    IMX415("i2c/", "imx415", "sony,imx415", "i2c/sony,imx415", "imx415", null);

    public final String folder;

    /** The name of its one file, without the ending. It is empty if the folder is its own. */
    private final String stem;

    private final String compatible;

    /** The file that lists its device's properties. */
    public final String binding;

    /** How the names of its functions start. */
    public final String prefix;

    /** A sensor has none on the SoC's bus. */
    @SuppressWarnings("ImmutableEnumChecker")
    public final @Nullable RegisterMap device;

    TestedDriver(
            String folder,
            String stem,
            String compatible,
            String binding,
            String prefix,
            @Nullable RegisterMap device) {
        this.folder = "drivers/media/" + folder;
        this.stem = stem;
        this.compatible = compatible;
        this.binding = "Documentation/devicetree/bindings/media/" + binding + ".yaml";
        this.prefix = prefix;
        this.device = device;
    }

    public static Optional<TestedDriver> of(String file) {
        return Stream.of(values())
                .filter(driver -> driver.hasFolder() ? file.startsWith(driver.folder) : file.equals(driver.source()))
                .max(comparing(driver -> !driver.hasFolder()));
    }

    public boolean hasFolder() {
        return stem.isEmpty();
    }

    /** Its folder, or its one file. */
    public String source() {
        return hasFolder() ? folder : folder + stem + ".c";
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
                .filter(name -> name.matches(".*\\.[ch]") && of(name).equals(Optional.of(this)))
                .toList();
    }

    /** As a pattern for make. */
    public String objects() {
        return folder + (hasFolder() ? "%" : stem) + ".o";
    }

    @Override
    public String toString() {
        return prefix.replace('_', '-');
    }
}
