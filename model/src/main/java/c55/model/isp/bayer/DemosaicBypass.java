package c55.model.isp.bayer;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;

/** The way round the demosaic: the top 12 bits of RGB input, or of a mosaic as a grey picture. */
public final class DemosaicBypass implements RowStage {
    private boolean rgbInput;
    private int width;

    @Override
    public boolean configure(LatchedFrame frame) {
        rgbInput = !frame.route().hasBayerPath();
        width = frame.width();
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        for (int plane = 2; plane >= 0; plane--) {
            Lanes.shiftDown(row[rgbInput ? plane : 0], 8, row[plane], width);
        }
    }
}
