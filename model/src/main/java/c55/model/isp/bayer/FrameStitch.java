package c55.model.isp.bayer;

import static c55.regmap.C55.FRAME_STITCH;
import static c55.regmap.C55.GAIN_WDR;
import static c55.regmap.C55.SENSOR_OFFSET_WDR_L;
import static c55.regmap.C55.SENSOR_OFFSET_WDR_M;
import static c55.regmap.C55.TOP;
import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.ChannelRows;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.RegisterImage;
import c55.regmap.route.WideRange;
import org.jspecify.annotations.Nullable;

/**
 * Joins the long exposure of channel 0 and the short one of channel 1, on the short one's scale. What the thresholds mean is
 * stated. The even blend between them is chosen, and it takes no account of motion.
 */
public final class FrameStitch implements RowStage {
    /** The registers count in 12-bit levels. */
    private static final int LEVEL_SHIFT = 8;

    private final ChannelRows longOffsets;
    private final ChannelRows shortOffsets;
    private @Nullable RegisterImage bank;
    private int width;

    public FrameStitch(int capacity) {
        longOffsets = new ChannelRows(capacity);
        shortOffsets = new ChannelRows(capacity);
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage settings = frame.bank();
        bank = settings;
        width = frame.width();
        longOffsets.set(frame, SENSOR_OFFSET_WDR_L, 0);
        shortOffsets.set(frame, SENSOR_OFFSET_WDR_M, 0);
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        RegisterImage settings = requireNonNull(bank);
        if (!settings.isSet(TOP.bypassSensorOffsetWdr)) {
            subtract(row[0], longOffsets.row(y));
            subtract(row[1], shortOffsets.row(y));
        }
        if (!settings.isSet(TOP.bypassGainWdr)) {
            amplify(row[0], settings.get(GAIN_WDR.gainL), settings.get(GAIN_WDR.blackLevelL) << LEVEL_SHIFT);
            amplify(row[1], settings.get(GAIN_WDR.gainM), settings.get(GAIN_WDR.blackLevelM) << LEVEL_SHIFT);
        }
        blend(row[0], row[1], settings);
    }

    private void subtract(int[] samples, int[] offsets) {
        for (int x = 0; x < width; x++) {
            samples[x] = Lanes.positive(samples[x] - (offsets[x] << LEVEL_SHIFT));
        }
    }

    private void amplify(int[] samples, int gainQ8, int black) {
        for (int x = 0; x < width; x++) {
            samples[x] =
                    Lanes.clamp((int) (((long) (samples[x] - black) * gainQ8 + 128) >> 8) + black, Lanes.BAYER_MAX);
        }
    }

    private void blend(int[] longs, int[] shorts, RegisterImage settings) {
        int ratioQ6 = Math.max(WideRange.UNITY_RATIO_Q6, settings.get(FRAME_STITCH.lmExposureRatio));
        int low = settings.get(FRAME_STITCH.lmThreshLow);
        int span = Math.max(1, settings.get(FRAME_STITCH.lmThreshHigh) - low);
        int longBlack = settings.get(FRAME_STITCH.blackLevelLong) << LEVEL_SHIFT;
        int shortBlack = settings.get(FRAME_STITCH.blackLevelMedium) << LEVEL_SHIFT;
        int black = settings.get(FRAME_STITCH.blackLevelOut);
        for (int x = 0; x < width; x++) {
            int shortShareQ8 = Lanes.clamp((longs[x] >> LEVEL_SHIFT) - low, span) * Lanes.UNITY / span;
            int fromLong = (Lanes.positive(longs[x] - longBlack) * WideRange.UNITY_RATIO_Q6 + ratioQ6 / 2) / ratioQ6;
            int fromShort = Lanes.positive(shorts[x] - shortBlack);
            longs[x] =
                    Lanes.min(black + fromLong + (((fromShort - fromLong) * shortShareQ8 + 128) >> 8), Lanes.BAYER_MAX);
        }
    }
}
