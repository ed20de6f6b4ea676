package c55.driver.v4l2;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The ways in which Linux 6.19 departs from its documents. With none, the driver does as documented; with all, as Linux. */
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
    IRIDIX_LEFT_ON;

    public static final Set<Quirk> DOCUMENTED = Set.of();
    public static final Set<Quirk> UPSTREAM = Collections.unmodifiableSet(EnumSet.allOf(Quirk.class));

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
