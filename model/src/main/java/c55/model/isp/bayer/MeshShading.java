package c55.model.isp.bayer;

import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.MESH_SHADING_MEM;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.GainSurface;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.MeshAlphaBank;
import c55.regmap.C55.MeshScale;
import c55.regmap.C55.MeshShadingBlock;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import java.util.Arrays;
import java.util.List;

/** Lens shading correction. The tables, blend and scales are stated; node placement and interpolation are chosen. */
public final class MeshShading implements RowStage {
    private static final MeshShadingBlock MESH = MESH_SHADING;
    private static final List<Field> PAGES = List.of(MESH.meshPageR, MESH.meshPageG, MESH.meshPageB);
    private static final List<Field> BANKS = List.of(MESH.meshAlphaBankR, MESH.meshAlphaBankG, MESH.meshAlphaBankB);
    private static final List<Field> ALPHAS = List.of(MESH.meshAlphaR, MESH.meshAlphaG, MESH.meshAlphaB);
    private static final int PAGE_WORDS = MESH_SHADING_MEM.length() / PAGES.size();

    private final GainSurface surface;
    private final int[] gainsQ12;
    private boolean show;
    private int width;

    public MeshShading(int capacity, KernelChoice simd) {
        surface = new GainSurface(capacity, simd);
        gainsQ12 = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        int across = Math.min(bank.get(MESH.meshWidth) + 1, GainSurface.MAX_NODES);
        int down = Math.min(bank.get(MESH.meshHeight) + 1, GainSurface.MAX_NODES);
        int scale = bank.get(MESH.meshScale);
        long strengthQ12 = bank.get(MESH.meshStrength);
        surface.reset(frame, across, down);
        for (int colour = 0; colour < 3; colour++) {
            int page = bank.get(PAGES.get(colour));
            int sources = bank.get(BANKS.get(colour));
            int alpha = bank.get(ALPHAS.get(colour));
            for (int node = 0; node < across * down; node++) {
                int word = page < PAGES.size() ? bank.get(MESH_SHADING_MEM, page * PAGE_WORDS + node) : 0;
                long gain = GainSurface.UNITY
                        + (((gainQ12(blend(word, sources, alpha), scale) - GainSurface.UNITY) * strengthQ12) >> 12);
                surface.setNode(colour, node, (int) Math.max(0, Math.min(gain, GainSurface.MAX)));
            }
        }
        show = bank.isSet(MESH.meshShow);
        width = frame.width();
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {

        if (show) {
            // A gain of 1 shows as a quarter of full scale.
            Arrays.fill(row[0], 0, width, 1 << 18);
        }
        surface.apply(row[0], y, gainsQ12);
    }

    /** An undocumented alpha bank acts as the first. */
    private static int blend(int word, int sources, int alpha) {
        int a = (word >> (sources == MeshAlphaBank.LS1_LS2 ? 8 : 0)) & 0xff;
        int b = (word >> (sources == MeshAlphaBank.LS1_LS2 || sources == MeshAlphaBank.LS0_LS2 ? 16 : 8)) & 0xff;
        return (alpha * b + (256 - alpha) * a) >> 8;
    }

    private static int gainQ12(int coefficient, int scale) {
        return scale < MeshScale.GAIN_1_2 ? coefficient << (5 + scale) : GainSurface.UNITY + (coefficient << scale);
    }
}
