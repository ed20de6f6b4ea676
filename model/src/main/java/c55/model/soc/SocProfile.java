package c55.model.soc;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;

import c55.regmap.Field;
import java.util.List;

/**
 * What an SoC's integrator decides. The figures are ours, except those of {@link #RZV2H} that docs/fidelity.md lists.
 *
 * @param capabilities the word that {@code isp_global_parameter_status} reads as
 * @param busBytesPerCycle what the DMA engines share
 * @param burstOverheadCycles bus time that each burst costs beyond its data
 * @param fifoBytes how far a DMA engine may fall behind before it loses data
 * @param copyCyclesPerWord cost of each word in a block copy to or from registers
 * @param wiredAsRzv2h whether the devices have that SoC's addresses and shared lines, and the sensor feeds only the CRU
 */
public record SocProfile(
        String name,
        int product,
        int version,
        int revision,
        int capabilities,
        long clockHz,
        double busBytesPerCycle,
        int burstOverheadCycles,
        int fifoBytes,
        int readCycles,
        int writeCycles,
        int copyCyclesPerWord,
        int interruptLatencyCycles,
        boolean wiredAsRzv2h) {

    /** Every block is fitted, with the full Sinter. */
    public static final SocProfile FULL = new SocProfile(
            "full",
            0x0c55,
            1,
            0,
            ISP_GLOBAL_PARAMETER_STATUS.fields().stream()
                    .filter(field -> field.width() == 1 && !field.equals(ISP_GLOBAL_PARAMETER_STATUS.sinterLite))
                    .mapToInt(field -> field.insert(0, 1))
                    .sum(),
            100_000_000,
            32,
            4,
            16384,
            20,
            8,
            2,
            1000);

    public static final SocProfile NO_DS = FULL.without("no-ds", ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe);
    public static final SocProfile NO_FR_SCALER =
            FULL.without("no-fr-scaler", ISP_GLOBAL_PARAMETER_STATUS.frscalerFitted);

    /** The Renesas RZ/V2H(P). */
    public static final SocProfile RZV2H = new SocProfile(
            "rzv2h", 9_000_043, 31_032_022, 0, NO_DS.capabilities, 630_000_000, 16, 4, 16384, 126, 50, 8, 6300, true);

    public static final List<SocProfile> BUILT_IN = List.of(FULL, NO_DS, NO_FR_SCALER, RZV2H);

    /** One whose sensor feeds the ISP. */
    public SocProfile(
            String name,
            int product,
            int version,
            int revision,
            int capabilities,
            long clockHz,
            double busBytesPerCycle,
            int burstOverheadCycles,
            int fifoBytes,
            int readCycles,
            int writeCycles,
            int copyCyclesPerWord,
            int interruptLatencyCycles) {
        this(
                name,
                product,
                version,
                revision,
                capabilities,
                clockHz,
                busBytesPerCycle,
                burstOverheadCycles,
                fifoBytes,
                readCycles,
                writeCycles,
                copyCyclesPerWord,
                interruptLatencyCycles,
                false);
    }

    /** A copy that lacks one block of {@code isp_global_parameter_status}. */
    public SocProfile without(String newName, Field fitted) {
        return new SocProfile(
                newName,
                product,
                version,
                revision,
                fitted.insert(capabilities, 0),
                clockHz,
                busBytesPerCycle,
                burstOverheadCycles,
                fifoBytes,
                readCycles,
                writeCycles,
                copyCyclesPerWord,
                interruptLatencyCycles,
                wiredAsRzv2h);
    }

    /** A copy whose register accesses take no time, for a sequence that says itself when each one happens. */
    public SocProfile withFreeAccesses() {
        return new SocProfile(
                name,
                product,
                version,
                revision,
                capabilities,
                clockHz,
                busBytesPerCycle,
                burstOverheadCycles,
                fifoBytes,
                0,
                0,
                0,
                interruptLatencyCycles,
                wiredAsRzv2h);
    }

    public SocProfile withClock(long hertz) {
        return new SocProfile(
                name,
                product,
                version,
                revision,
                capabilities,
                hertz,
                busBytesPerCycle,
                burstOverheadCycles,
                fifoBytes,
                readCycles,
                writeCycles,
                copyCyclesPerWord,
                interruptLatencyCycles,
                wiredAsRzv2h);
    }

    public boolean has(Field fitted) {
        return fitted.extract(capabilities) != 0;
    }

    public long nanos(long cycles) {
        return cycles / clockHz * 1_000_000_000L + cycles % clockHz * 1_000_000_000L / clockHz;
    }

    public long cycles(long nanos) {
        return nanos / 1_000_000_000L * clockHz + nanos % 1_000_000_000L * clockHz / 1_000_000_000L;
    }
}
