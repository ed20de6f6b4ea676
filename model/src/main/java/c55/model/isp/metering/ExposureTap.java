package c55.model.isp.metering;

import static c55.regmap.C55.TOP;
import static c55.regmap.C55.WHITE_BALANCE_AEXP;

import c55.model.isp.bayer.MeshShading;
import c55.model.isp.bayer.WhiteBalance;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.AexpSrc;
import c55.regmap.Stage;
import java.util.ArrayList;
import java.util.List;

/** The side branch to tap AEXP-0: a copy of the row, with the AEXP white balance and, if asked for, mesh shading. */
final class ExposureTap implements RowStage {
    private final WhiteBalance gains;
    private final MeshShading shading;
    private final Band.Claims claims;
    private final List<RowStage> engines = new ArrayList<>();
    private final List<RowStage> stages = new ArrayList<>();
    private final int[][] copy;
    private boolean balances;
    private int width;

    ExposureTap(Band band, int capacity, KernelChoice simd) {
        gains = new WhiteBalance(WHITE_BALANCE_AEXP, capacity, simd);
        shading = new MeshShading(capacity, simd);
        claims = band.claims();
        copy = new int[1][capacity];
    }

    void clear() {
        engines.clear();
    }

    void feed(RowStage engine) {
        engines.add(engine);
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        width = frame.width();
        stages.clear();
        if (engines.isEmpty()) {
            return false;
        }
        balances = frame.runs(Stage.WHITE_BALANCE) && gains.configure(frame);
        if (frame.runs(Stage.MESH_SHADING)
                && frame.bank().get(TOP.aexpSrc) == AexpSrc.WB_AFTER_SHADING
                && shading.configure(frame)) {
            stages.add(shading);
        }
        for (int i = 0; i < engines.size(); i++) {
            RowStage engine = engines.get(i);
            if (engine.configure(frame)) {
                stages.add(engine);
            }
        }
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        if (claims.claim(y)) {
            if (balances) {
                gains.apply(row[0], y, copy[0]);
            } else {
                Lanes.copy(row[0], copy[0], width);
            }
            for (int i = 0; i < stages.size(); i++) {
                stages.get(i).apply(copy, y);
            }
        }
    }
}
