package c55.driver.v4l2;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Each kernel's quirks, written out, so that a new quirk changes none of them. */
final class KernelQuirks {
    private KernelQuirks() {}

    static Set<Quirk> linux619() {
        return sharedAnd(
                Quirk.WAIT_FOR_ALL_QUEUES,
                Quirk.COLOUR_BLOCKS_UNKNOWN,
                Quirk.LAST_ZONE_WEIGHT_LOST,
                Quirk.SCALER_STEP_OVERFLOW,
                Quirk.IHIST_NEVER_DISABLED,
                Quirk.SETTINGS_OUTLIVE_STREAM,
                Quirk.IRIDIX_LEFT_ON,
                Quirk.BLACK_LEVEL_LEFT_ON,
                Quirk.INPUT_BLANKING_OVERWRITTEN,
                Quirk.INPUT_STOP_WRITTEN);
    }

    static Set<Quirk> linux72() {
        return sharedAnd(Quirk.WAIT_FOR_ALL_QUEUES, Quirk.COLOUR_BLOCKS_UNKNOWN, Quirk.METERS_OFF_AT_START);
    }

    static Set<Quirk> linux73() {
        return sharedAnd(Quirk.METERS_OFF_AT_START);
    }

    private static Set<Quirk> sharedAnd(Quirk... own) {
        Set<Quirk> quirks = EnumSet.of(
                Quirk.SEQUENCE_PER_BUFFER,
                Quirk.EMPTY_FIRST_STATS,
                Quirk.ZERO_OFFSETS_IGNORED,
                Quirk.ACTIVE_SIZE_IGNORES_CROP,
                Quirk.TPG_LATE_ENABLE,
                Quirk.RGB_BYPASS_UNUSABLE,
                Quirk.COMPOSE_BELOW_MINIMUM,
                Quirk.CONVERSION_LEFT_ON,
                Quirk.COUNTS_INTERRUPTS,
                Quirk.ZONES_FROM_BANK_IN_USE,
                Quirk.SHORT_TIMEOUT,
                Quirk.FIRST_SUSPEND_NEEDED,
                Quirk.REDUNDANT_ACCESSES,
                Quirk.START_AND_STOP_TOGETHER,
                Quirk.WHOLE_PIPELINE,
                Quirk.FORMATS_CHANGE_LIVE,
                Quirk.UNROUTED_PAD_REFUSED,
                Quirk.RAW_SINK_ANSWERS_NARROWED,
                Quirk.DS_CLEARS_RAW_ROUTE,
                Quirk.ISP_CROP_UNCHECKED,
                Quirk.RESIZER_CROP_UNCHECKED,
                Quirk.TPG_BLANKING_UNCHECKED,
                Quirk.STRIDE_IGNORED,
                Quirk.SHORT_CHROMA_PLANE,
                Quirk.SHORT_PACKED_LINES,
                Quirk.VB2_BUFFERS,
                Quirk.SETTINGS_PARTLY_RESET,
                Quirk.INPUT_RUNS_FREE);
        quirks.addAll(List.of(own));
        return Collections.unmodifiableSet(quirks);
    }
}
