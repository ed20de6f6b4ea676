package c55.regmap.uapi;

import static c55.regmap.C55.METERING_AF;

import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Size;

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

    /** The part of a frame that the AF zones cover; it may be empty. */
    public static Rect focusRegion(RegisterImage bank, Size frame) {
        int left = bank.get(METERING_AF.roiHorizStart);
        int top = bank.get(METERING_AF.roiVertStart);
        return new Rect(
                        left,
                        top,
                        bank.get(METERING_AF.roiHorizEnd) + 1 - left,
                        bank.get(METERING_AF.roiVertEnd) + 1 - top)
                .within(frame);
    }

    /** A Q4.8 ratio of {@link AwbAverageRatios} as a number, without its undefined bits. */
    public static double ratio(int packed) {
        Member member = AwbAverageRatios.AVG_RG_GR;
        return Math.scalb((double) (packed & ~member.undefinedBits()), -member.fractionBits());
    }
}
