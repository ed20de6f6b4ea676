package c55.driver.v4l2;

import java.util.Locale;
import java.util.Set;

/**
 * The ways in which Linux departs from its documents, or from the careful driver that runs when there is no quirk.
 * {@link Behaviour} says which of them each kernel has.
 */
public enum Quirk {
    SEQUENCE_PER_BUFFER,
    WAIT_FOR_ALL_QUEUES,
    EMPTY_FIRST_STATS,
    LAST_ZONE_WEIGHT_LOST,
    ZERO_OFFSETS_IGNORED,
    ACTIVE_SIZE_IGNORES_CROP,
    TPG_LATE_ENABLE,
    RGB_BYPASS_UNUSABLE,
    COMPOSE_BELOW_MINIMUM,
    SCALER_STEP_OVERFLOW,
    IHIST_NEVER_DISABLED,
    CONVERSION_LEFT_ON,
    SETTINGS_OUTLIVE_STREAM,
    IRIDIX_LEFT_ON,
    COUNTS_INTERRUPTS,
    ZONES_FROM_BANK_IN_USE,
    SHORT_TIMEOUT,
    FIRST_SUSPEND_NEEDED,
    REDUNDANT_ACCESSES,
    START_AND_STOP_TOGETHER,
    WHOLE_PIPELINE,
    FORMATS_CHANGE_LIVE,
    UNROUTED_PAD_REFUSED,
    RAW_SINK_ANSWERS_NARROWED,
    DS_CLEARS_RAW_ROUTE,
    ISP_CROP_UNCHECKED,
    RESIZER_CROP_UNCHECKED,
    TPG_BLANKING_UNCHECKED,
    STRIDE_IGNORED,
    SHORT_CHROMA_PLANE,
    SHORT_PACKED_LINES,
    VB2_BUFFERS,
    SETTINGS_PARTLY_RESET,
    METERS_OFF_AT_START,
    BLACK_LEVEL_LEFT_ON,
    COLOUR_BLOCKS_UNKNOWN,
    INPUT_RUNS_FREE,
    INPUT_BLANKING_OVERWRITTEN,
    INPUT_STOP_WRITTEN;

    public static final Set<Quirk> DOCUMENTED = Set.of();

    /** Those of Linux 6.19, the driver as it was first merged. */
    public static final Set<Quirk> UPSTREAM = KernelQuirks.linux619();

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
