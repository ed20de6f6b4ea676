package c55.model.isp.bayer;

import static c55.regmap.C55.DECOMPANDER0;
import static c55.regmap.C55.DECOMPANDER0_MEM;
import static c55.regmap.C55.DECOMPANDER1;
import static c55.regmap.C55.DECOMPANDER1_MEM;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.model.soc.FrameSource;
import c55.regmap.Field;

/** One of the two look-up tables. That their nodes lie evenly over the 20 bits is inferred; the interpolation is chosen. */
public final class Decompander implements RowStage {
    private final Field enable;
    private final Field table;
    private final int[] nodes;
    private final int fractionBits;
    private int width;

    private Decompander(Field enable, Field table) {
        this.enable = enable;
        this.table = table;
        nodes = new int[table.length()];
        fractionBits = FrameSource.SAMPLE_BITS - Integer.numberOfTrailingZeros(table.length() - 1);
    }

    public static Decompander coarse() {
        return new Decompander(DECOMPANDER0.enable, DECOMPANDER0_MEM);
    }

    public static Decompander fine() {
        return new Decompander(DECOMPANDER1.enable, DECOMPANDER1_MEM);
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        width = frame.width();
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = (int) Math.min(Integer.toUnsignedLong(frame.bank().get(table, i)), Lanes.BAYER_MAX + 1L);
        }
        return frame.bank().isSet(enable);
    }

    @Override
    public void apply(int[][] row, int y) {
        int[] samples = row[0];
        for (int x = 0; x < width; x++) {
            int node = samples[x] >> fractionBits;
            long rise = (long) (nodes[node + 1] - nodes[node]) * (samples[x] - (node << fractionBits));
            samples[x] =
                    Math.min(nodes[node] + (int) ((rise + (1 << (fractionBits - 1))) >> fractionBits), Lanes.BAYER_MAX);
        }
    }
}
