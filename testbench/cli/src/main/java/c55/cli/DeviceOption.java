package c55.cli;

import c55.io.Names;
import c55.regmap.C55;
import c55.regmap.Devices;
import c55.regmap.RegisterMap;
import picocli.CommandLine.Option;

/** Which device's registers are meant. */
final class DeviceOption {
    @Option(names = "--device", paramLabel = "NAME", description = "mali-c55 (default), rzv2h-ivc, vsp1-hgt or ceu.")
    String device = C55.MAP.name();

    RegisterMap map() {
        return Names.require(device, Devices.ALL, "device");
    }
}
