package c55.model.isp.bayer;

import static c55.regmap.C55.SINTER;
import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.NeighbourPull;
import c55.model.isp.rows.WindowStage;
import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import org.jspecify.annotations.Nullable;

/** Spatial noise reduction: same-colour neighbours two and four pixels away each pull a pixel a limited way. Chosen. */
public final class Sinter implements WindowStage {
    private final NeighbourPull pull;
    private final int[] near;
    private final int[] far;
    private @Nullable RegisterImage bank;
    private int width;

    public Sinter(int capacity, KernelChoice simd) {
        pull = new NeighbourPull(capacity, simd);
        near = new int[capacity];
        far = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        bank = frame.bank();
        width = frame.width();
        return true;
    }

    @Override
    public int radius() {
        return 4;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        RegisterImage settings = requireNonNull(bank);
        pull.sum(in, 0, y, 2, settings.get(SINTER.thresh1H) << 8, settings.get(SINTER.thresh1V) << 8, near, width);
        pull.sum(in, 0, y, 4, settings.get(SINTER.thresh4H) << 8, settings.get(SINTER.thresh4V) << 8, far, width);
        if (settings.isSet(SINTER.rmEnable)) {
            weighByRadius(settings, y);
        } else {
            weigh(near, settings.get(SINTER.strength1), far, settings.get(SINTER.strength4), width);
        }
        Lanes.addClamped(in.row(y)[0], near, Lanes.BAYER_MAX, out[0], width);
    }

    /** At full strength each of the eight neighbours has a weight of an eighth. */
    private static void weigh(int[] near, int nearStrength, int[] far, int farStrength, int width) {
        for (int x = 0; x < width; x++) {
            near[x] = (near[x] * nearStrength + far[x] * farStrength + 1024) >> 11;
        }
    }

    /** The table is added to both strengths. That its last node lies where the scaled square of the radius is 2^31 is stated. */
    private void weighByRadius(RegisterImage settings, int y) {
        Field table = C55.SINTER_SHADING.rmShadingLut;
        int most = SINTER.strength1.valueMask();
        long dy = (long) y - settings.get(SINTER.rmCenterY);
        for (int x = 0; x < width; x++) {
            long dx = (long) x - settings.get(SINTER.rmCenterX);
            long node = ((dx * dx + dy * dy) * settings.get(SINTER.rmOffCenterMult) * (table.length() - 1) + (1 << 30))
                    >> 31;
            int more = settings.get(table, (int) Math.min(node, table.length() - 1L));
            near[x] = (near[x] * Math.min(most, settings.get(SINTER.strength1) + more)
                            + far[x] * Math.min(most, settings.get(SINTER.strength4) + more)
                            + 1024)
                    >> 11;
        }
    }
}
