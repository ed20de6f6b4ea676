package c55.cli;

import c55.regmap.C55;
import c55.regmap.Ivc;
import c55.regmap.RegisterMap;
import c55.vectors.files.Names;
import java.util.List;
import picocli.CommandLine.Option;

/** Which device's registers are meant. */
final class DeviceOption {
    @Option(names = "--device", paramLabel = "NAME", description = "mali-c55 (default) or rzv2h-ivc.")
    String device = C55.MAP.name();

    RegisterMap map() {
        return Names.require(device, List.of(C55.MAP, Ivc.MAP), "device");
    }
}
