package c55.linux;

import c55.calls.Script;
import c55.linux.build.TestedDriver;
import c55.model.soc.SocProfile;
import c55.testbench.frames.InputPath;
import java.util.List;

/**
 * The hardware that a guest's device tree describes.
 *
 * @param input what is joined to the ISP
 * @param startsAtOnce whether the session begins straight after the probe, and does not wait for the devices to suspend
 * @param properties more of them for the drivers' devices
 */
public record GuestBoard(
        Script.Input input,
        SocProfile soc,
        GuestSetup.Trigger trigger,
        SensorKind camera,
        List<DeviceProperty> properties,
        boolean startsAtOnce) {
    public static final GuestBoard SENSOR = of(Script.Input.SENSOR);
    public static final GuestBoard MEMORY = of(Script.Input.MEMORY);
    public static final GuestBoard RZV2H = MEMORY.on(SocProfile.RZV2H);

    public static GuestBoard of(Script.Input input) {
        return new GuestBoard(input, SocProfile.FULL, GuestSetup.Trigger.LEVEL, SensorKind.GENERIC, List.of(), false);
    }

    /** The plainest on which a driver works. */
    public static GuestBoard of(TestedDriver driver) {
        return switch (driver) {
            case MALI_C55 -> SENSOR;
            case RZV2H_IVC -> MEMORY;
            case RZG2L_CRU, RZG2L_CSI2, IMX219 -> RZV2H.with(SensorKind.IMX219);
            case IMX415 -> RZV2H.with(SensorKind.IMX415);
        };
    }

    /** Whether it has a real sensor before a CRU. A search of such a board leaves the ISP alone. */
    public boolean hasCamera() {
        return camera != SensorKind.GENERIC && soc.wiredAsRzv2h();
    }

    public GuestBoard on(SocProfile other) {
        return new GuestBoard(input, other, trigger, camera, properties, startsAtOnce);
    }

    public GuestBoard with(GuestSetup.Trigger other) {
        return new GuestBoard(input, soc, other, camera, properties, startsAtOnce);
    }

    public GuestBoard with(SensorKind other) {
        return new GuestBoard(input, soc, trigger, other, properties, startsAtOnce);
    }

    public GuestBoard with(List<DeviceProperty> others) {
        return new GuestBoard(input, soc, trigger, camera, others, startsAtOnce);
    }

    public GuestBoard atOnce() {
        return new GuestBoard(input, soc, trigger, camera, properties, true);
    }

    public boolean isFedFromMemory() {
        return input == Script.Input.MEMORY;
    }

    public InputPath path() {
        return isFedFromMemory() ? InputPath.MEMORY : InputPath.SENSOR;
    }
}
