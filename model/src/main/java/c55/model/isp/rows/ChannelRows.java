package c55.model.isp.rows;

import c55.model.isp.frame.LatchedFrame;
import c55.regmap.BayerOrder;
import c55.regmap.Block;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import java.util.List;

/** A value for each Bayer channel, spread over an even and an odd row so that a loop needs no test of position. */
public final class ChannelRows {
    private final int[][] rows;
    private final int[] values = new int[4];

    public ChannelRows(int capacity) {
        rows = new int[2][capacity];
    }

    /** Takes a block whose four fields are for R, Gr, Gb and B. Returns whether any differs from {@code neutral}. */
    public boolean set(LatchedFrame frame, Block block, int neutral) {
        RegisterImage bank = frame.bank();
        List<Field> fields = block.fields();
        return set(
                frame,
                bank.get(fields.get(0)),
                bank.get(fields.get(1)),
                bank.get(fields.get(2)),
                bank.get(fields.get(3)),
                neutral);
    }

    /** Takes the values of R, Gr, Gb and B. Returns whether any differs from {@code neutral}. */
    public boolean set(LatchedFrame frame, int r, int gr, int gb, int b, int neutral) {
        values[BayerOrder.R] = r;
        values[BayerOrder.GR] = gr;
        values[BayerOrder.GB] = gb;
        values[BayerOrder.B] = b;
        BayerOrder order = frame.order();
        for (int y = 0; y < 2; y++) {
            Lanes.alternate(values[order.channelAt(0, y)], values[order.channelAt(1, y)], rows[y], frame.width());
        }
        return r != neutral || gr != neutral || gb != neutral || b != neutral;
    }

    public int[] row(int y) {
        return rows[y & 1];
    }
}
