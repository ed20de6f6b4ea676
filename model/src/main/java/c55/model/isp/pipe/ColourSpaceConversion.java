package c55.model.isp.pipe;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.Matrix;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.CsConvBlock;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import c55.regmap.SignMagnitude;
import java.util.List;

/** Takes 12-bit RGB to 10 bits, through the YUV matrix if it is on. The formats are stated; the rounding is chosen. */
final class ColourSpaceConversion implements RowStage {
    private final Pipe pipe;
    private final Matrix matrix;
    private final List<Field> offsetFields;
    private final List<Field> maskFields;
    private final int[] masks = new int[3];
    private boolean converts;
    private int width;

    ColourSpaceConversion(Pipe pipe, int capacity, KernelChoice simd) {
        this.pipe = pipe;
        CsConvBlock c = pipe.csConv;
        matrix = new Matrix(pipe.conversionMatrix(), 10, capacity, simd);
        offsetFields = List.of(c.coefftO1, c.coefftO2, c.coefftO3);
        maskFields = List.of(c.dataMaskRy, c.dataMaskGu, c.dataMaskBv);
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        CsConvBlock block = pipe.csConv;
        boolean bypassed = bank.isSet(pipe.bypassCsConv());
        converts = !bypassed && bank.isSet(block.enableMatrix);
        width = frame.pipe(pipe).size().width();
        for (int c = 0; c < 3; c++) {
            matrix.setRow(
                    bank,
                    c,
                    SignMagnitude.read(bank, offsetFields.get(c)),
                    bank.get(c == 0 ? block.clipMinY : block.clipMinUv),
                    bank.get(c == 0 ? block.clipMaxY : block.clipMaxUv));
            masks[c] = bypassed ? Lanes.YUV_MAX : bank.get(maskFields.get(c));
        }
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        if (converts) {
            matrix.apply(row, width);
        }
        for (int c = 0; c < 3; c++) {
            if (!converts) {
                Lanes.shiftDown(row[c], 2, row[c], width);
            }
            if (masks[c] != Lanes.YUV_MAX) {
                mask(row[c], masks[c], width);
            }
        }
    }

    private static void mask(int[] row, int mask, int width) {
        for (int x = 0; x < width; x++) {
            row[x] &= mask;
        }
    }
}
