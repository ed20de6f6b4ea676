package c55.regmap.uapi;

/** The zone grid of the statistics, and the values that the uAPI derives from a zone's members. */
public final class Zones {
    public static final int MAX_ACROSS = 15;
    public static final int MAX = MAX_ACROSS * MAX_ACROSS;

    /** What the five bins of a zone add up to. */
    public static final int FIVE_BIN_TOTAL = 0xffff;

    private Zones() {}

    /** The middle bin, which the hardware does not store. */
    public static int hist2(Ae5BinHist zone) {
        return FIVE_BIN_TOTAL - (zone.hist0() + zone.hist1() + zone.hist3() + zone.hist4());
    }

    /** Edge energy over intensity, largest at best focus; 0 for a zone with no light. */
    public static double contrast(AfStatistics zone) {
        double intensity = FocusSum.decode(zone.intensityStats()).doubleValue();
        return intensity == 0 ? 0 : FocusSum.decode(zone.edgeStats()).doubleValue() / intensity;
    }

    /** A Q4.8 ratio of {@link AwbAverageRatios} as a number, without its undefined bits. */
    public static double ratio(int packed) {
        Member member = AwbAverageRatios.AVG_RG_GR;
        return Math.scalb((double) (packed & ~member.undefinedBits()), -member.fractionBits());
    }
}
