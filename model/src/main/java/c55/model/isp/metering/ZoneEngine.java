package c55.model.isp.metering;

import c55.model.isp.rows.ZoneSums;

/** An engine that reports one struct for each zone. */
interface ZoneEngine {
    ZoneSums sums();

    /** Fills in a zone's struct, which starts as zeros. */
    void write(int zone, MeteringMemory memory);
}
