package c55.session;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;

import c55.io.Names;
import c55.io.Yaml;
import c55.model.soc.SocProfile;
import c55.regmap.Field;
import c55.vectors.files.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An SoC profile by name, or from a YAML file that says how it differs from a built-in one. */
public final class ProfileFile {
    private static final int VERSION = 1;
    private static final long MAX_CYCLES = 1_000_000_000;
    private static final long WORD = 0xffff_ffffL;

    private static final List<String> KEYS = List.of(
            "version",
            "name",
            "base",
            "fitted",
            "id",
            "clock_hz",
            "bus_bytes_per_cycle",
            "burst_overhead_cycles",
            "fifo_bytes",
            "read_cycles",
            "write_cycles",
            "copy_cycles_per_word",
            "interrupt_latency_cycles");

    private ProfileFile() {}

    public static SocProfile resolve(String nameOrFile) {
        return Names.find(nameOrFile, SocProfile.BUILT_IN, SocProfile::name).orElseGet(() -> {
            if (!nameOrFile.matches("-|.*[./\\\\].*") && !Files.exists(Path.of(nameOrFile))) {
                throw new InputException(unknown(nameOrFile) + " (a YAML file will also do)");
            }
            return read(Path.of(nameOrFile));
        });
    }

    public static SocProfile read(Path file) {
        Yaml root = Yaml.read(file, "an SoC profile").only(KEYS);
        root.requireVersion(VERSION);
        SocProfile base = root.find("base")
                .map(name -> Names.find(name.text(), SocProfile.BUILT_IN, SocProfile::name)
                        .orElseThrow(() -> name.error(unknown(name.text()))))
                .orElse(SocProfile.FULL);
        Optional<Yaml> id = root.find("id").map(ids -> ids.only(List.of("product", "version", "revision")));
        Optional<Yaml> top = Optional.of(root);
        return new SocProfile(
                root.find("name").map(Yaml::text).orElse(String.valueOf(file.getFileName())),
                number(id, "product", 0, WORD, base.product()),
                number(id, "version", 0, WORD, base.version()),
                number(id, "revision", 0, WORD, base.revision()),
                root.find("fitted")
                        .map(fitted -> capabilities(fitted, base.capabilities()))
                        .orElse(base.capabilities()),
                number(top, "clock_hz", 50_000_000, MAX_CYCLES, (int) base.clockHz()),
                root.find("bus_bytes_per_cycle")
                        .map(value -> value.real(0.01, 4096))
                        .orElse(base.busBytesPerCycle()),
                number(top, "burst_overhead_cycles", 0, 100_000, base.burstOverheadCycles()),
                number(top, "fifo_bytes", 16, 1 << 24, base.fifoBytes()),
                number(top, "read_cycles", 0, 10_000, base.readCycles()),
                number(top, "write_cycles", 0, 10_000, base.writeCycles()),
                number(top, "copy_cycles_per_word", 0, 1000, base.copyCyclesPerWord()),
                number(top, "interrupt_latency_cycles", 0, 10_000_000, base.interruptLatencyCycles()),
                base.wiredAsRzv2h());
    }

    private static String unknown(String name) {
        return Names.unknown(
                "SoC profile",
                name,
                SocProfile.BUILT_IN.stream().map(SocProfile::name).toList());
    }

    private static int number(Optional<Yaml> mapping, String key, long least, long most, int otherwise) {
        return mapping.flatMap(keys -> keys.find(key))
                .map(value -> (int) value.integer(least, most))
                .orElse(otherwise);
    }

    private static int capabilities(Yaml fitted, int base) {
        Map<String, Field> blocks = new LinkedHashMap<>();
        ISP_GLOBAL_PARAMETER_STATUS.fields().stream()
                .filter(field -> field.width() == 1)
                .forEach(field -> blocks.put(field.name().replace("_fitted", ""), field));
        fitted.only(blocks.keySet());
        int word = base;
        for (Map.Entry<String, Field> block : blocks.entrySet()) {
            Optional<Yaml> value = fitted.find(block.getKey());
            word = value.isEmpty()
                    ? word
                    : block.getValue().insert(word, value.get().bool() ? 1 : 0);
        }
        return word;
    }
}
