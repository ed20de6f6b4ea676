package c55.model.pipe;

import static java.util.Objects.requireNonNull;

import c55.model.frame.LatchedFrame;
import c55.model.rows.Lanes;
import c55.model.rows.RowStage;
import c55.regmap.C55.CsConvBlock;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import c55.regmap.SignMagnitude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes 12-bit RGB to 10 bits, through the YUV matrix if it is on. The formats are stated; the rounding is chosen. */
final class ColourSpaceConversion implements RowStage {
    private final Pipe pipe;
    private final List<Field> matrixFields;
    private final List<Field> offsetFields;
    private final List<Field> maskFields;
    private final int[] matrixQ8 = new int[9];
    private final int[][] sums;
    private @Nullable RegisterImage bank;
    private boolean bypassed;
    private int width;

    ColourSpaceConversion(Pipe pipe, int capacity) {
        this.pipe = pipe;
        CsConvBlock c = pipe.csConv;
        matrixFields = List.of(
                c.coefft11,
                c.coefft12,
                c.coefft13,
                c.coefft21,
                c.coefft22,
                c.coefft23,
                c.coefft31,
                c.coefft32,
                c.coefft33);
        offsetFields = List.of(c.coefftO1, c.coefftO2, c.coefftO3);
        maskFields = List.of(c.dataMaskRy, c.dataMaskGu, c.dataMaskBv);
        sums = new int[3][capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        bank = frame.bank();
        bypassed = frame.bank().isSet(pipe.bypassCsConv());
        width = frame.pipe(pipe).size().width();
        for (int i = 0; i < matrixQ8.length; i++) {
            matrixQ8[i] = SignMagnitude.read(frame.bank(), matrixFields.get(i));
        }
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        RegisterImage settings = requireNonNull(bank);
        CsConvBlock block = pipe.csConv;
        boolean converts = !bypassed && settings.isSet(block.enableMatrix);
        for (int c = 0; converts && c < 3; c++) {
            Lanes.dot(row, matrixQ8[3 * c], matrixQ8[3 * c + 1], matrixQ8[3 * c + 2], sums[c], width);
        }
        for (int c = 0; c < 3; c++) {
            if (converts) {
                finish(
                        sums[c],
                        SignMagnitude.read(settings, offsetFields.get(c)),
                        settings.get(c == 0 ? block.clipMinY : block.clipMinUv),
                        settings.get(c == 0 ? block.clipMaxY : block.clipMaxUv),
                        row[c],
                        width);
            } else {
                Lanes.shiftDown(row[c], 2, row[c], width);
            }
            int mask = settings.get(maskFields.get(c));
            if (!bypassed && mask != Lanes.YUV_MAX) {
                for (int x = 0; x < width; x++) {
                    row[c][x] &= mask;
                }
            }
        }
    }

    private static void finish(int[] sums, int offset, int least, int most, int[] out, int width) {
        int bias = (offset << 10) + 512;
        for (int x = 0; x < width; x++) {
            out[x] = Lanes.min(Lanes.max((sums[x] + bias) >> 10, least), most);
        }
    }
}
