package c55.model.reference;

import static c55.model.reference.Picture.clamp;
import static c55.model.reference.Picture.field;
import static c55.model.reference.Picture.rounded;
import static c55.model.reference.Picture.signed;
import static c55.regmap.C55.CCM;
import static c55.regmap.C55.CNR;
import static c55.regmap.C55.PF_CORRECTION;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.regmap.Block;
import c55.regmap.C55.CropBlock;
import c55.regmap.C55.CsConvBlock;
import c55.regmap.C55.CsConvDitherBlock;
import c55.regmap.C55.ScalerBlock;
import c55.regmap.C55.SharpenBlock;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** The specification of the RGB stages and of the pipes, one pixel at a time. */
record RgbReference(RegisterImage bank) {
    private static final long MAX = 0xfff;

    Picture purpleFringe(Picture in) {
        return in.map((c, x, y) -> {
            long edge = Math.abs(in.at(1, x - 1, y) - in.at(1, x + 1, y))
                    + Math.abs(in.at(1, x, y - 1) - in.at(1, x, y + 1));
            long purple = Math.max(0, Math.min(in.at(0, x, y), in.at(2, x, y)) - in.at(1, x, y));
            boolean fringe = c != 1 && edge > bank.get(PF_CORRECTION.sadThresh);
            return in.at(c, x, y)
                    - (fringe ? purple * Math.min(1024, bank.get(PF_CORRECTION.purpleStrength)) / 1024 : 0);
        });
    }

    Picture ccm(Picture in) {
        Picture levelled = level(in, CCM, "coefft_fog_offset_", "coefft_wb_");
        return in.map((c, x, y) -> clamp(
                rounded(
                        IntStream.range(0, 3)
                                .mapToLong(from -> levelled.at(from, x, y)
                                        * signed(
                                                bank,
                                                field(CCM, "coefft_" + "rgb".charAt(c) + "_" + "rgb".charAt(from))))
                                .sum(),
                        256),
                0,
                MAX));
    }

    Picture cnr(Picture in) {
        Picture chroma = in.map((c, x, y) -> in.at(c, x, y) - in.at(1, x, y));
        long limit = (long) bank.get(CNR.uvDeltaOffset) * bank.get(CNR.deltaFactor) / 512;
        return in.map((c, x, y) ->
                clamp(in.at(c, x, y) + rounded(3 * BayerReference.pull(chroma, c, x, y, 2, limit, limit), 16), 0, MAX));
    }

    Picture crop(Picture in, CropBlock crop) {
        int left = bank.get(crop.startX);
        int top = bank.get(crop.startY);
        return new Picture(
                3,
                Math.min(bank.get(crop.sizeX), in.width - left),
                Math.min(bank.get(crop.sizeY), in.height - top),
                (c, x, y) -> in.at(c, left + x, top + y));
    }

    Picture scale(Picture in, Pipe pipe, RegisterImage memories) {
        ScalerBlock scaler = pipe.scaler;
        Picture shorter = new Picture(
                3,
                in.width,
                bank.get(scaler.oheight),
                (c, x, y) -> filter(
                        y, scaler.vfiltTinc, scaler.vfiltCoefset, pipe.verticalCoefficients(), memories, (base, tap) ->
                                (int) in.at(c, x, (int) clamp(base - 3 + tap, 0, in.height - 1))));
        return new Picture(
                3,
                bank.get(scaler.owidth),
                shorter.height,
                (c, x, y) -> filter(
                        x,
                        scaler.hfiltTinc,
                        scaler.hfiltCoefset,
                        pipe.horizontalCoefficients(),
                        memories,
                        (base, tap) -> (int) shorter.at(c, (int) clamp(base + 3 - tap, 0, in.width - 1), y)));
    }

    private long filter(
            int index, Field step, Field set, Field memory, RegisterImage memories, IntBinaryOperator underTap) {
        long position = (2L * index + 1) * bank.get(step) / 2;
        int phase = (int) (position % (1 << 20) / (1 << 15));
        long sum = 0;
        for (int tap = 0; tap < 8; tap++) {
            byte coefficient =
                    (byte) (memories.get(memory, 64 * (bank.get(set) % 8) + 2 * phase + tap / 4) >> (8 * (tap % 4)));
            sum += (long) coefficient * underTap.applyAsInt((int) (position >> 20), tap);
        }
        return clamp(rounded(sum, 64), 0, MAX);
    }

    Picture gamma(Picture in, Pipe pipe) {
        Picture levelled = level(in, pipe.gamma, "offset_", "gain_");
        return in.map((c, x, y) -> {
            int v = (int) levelled.at(c, x, y);
            return rounded(
                    (bank.get(pipe.gammaMemory(), v / 32) & MAX) * (32 - v % 32)
                            + (bank.get(pipe.gammaMemory(), v / 32 + 1) & MAX) * (v % 32),
                    32);
        });
    }

    Picture sharpen(Picture in, SharpenBlock block) {
        long r = bank.get(block.controlR);
        long b = bank.get(block.controlB);
        Picture luma = new Picture(
                1,
                in.width,
                in.height,
                (c, x, y) -> r * in.at(0, x, y) + (256 - r - b) * in.at(1, x, y) + b * in.at(2, x, y));
        return in.map((c, x, y) -> {
            long laplacian = Math.floorDiv(
                    4 * luma.at(x, y) - luma.at(x - 1, y) - luma.at(x + 1, y) - luma.at(x, y - 1) - luma.at(x, y + 1),
                    256);
            return clamp(
                    in.at(c, x, y)
                            + clamp(
                                    rounded(laplacian * bank.get(block.strength), 64),
                                    -(bank.get(block.clipStrMin) / 4),
                                    bank.get(block.clipStrMax) / 4),
                    0,
                    MAX);
        });
    }

    Picture convert(Picture in, CsConvBlock block) {
        Picture converted = in.map((c, x, y) -> {
            long sum = IntStream.range(0, 3)
                    .mapToLong(from -> in.at(from, x, y) * signed(bank, field(block, "coefft_" + (c + 1) + (from + 1))))
                    .sum();
            long yuv = clamp(
                    rounded(sum, 1024) + signed(bank, field(block, "coefft_o" + (c + 1))),
                    bank.get(c == 0 ? block.clipMinY : block.clipMinUv),
                    bank.get(c == 0 ? block.clipMaxY : block.clipMaxUv));
            return (bank.isSet(block.enableMatrix) ? yuv : in.at(c, x, y) / 4)
                    & bank.get(List.of(block.dataMaskRy, block.dataMaskGu, block.dataMaskBv)
                            .get(c));
        });
        int across = bank.get(block.enableHorizontalDownsample);
        int down = bank.get(block.enableVerticalDownsample);
        return in.map((c, x, y) -> {
            if (c == 0 || !bank.isSet(block.enableFilter) || (down == 1 && y % 2 == 1)) {
                return converted.at(c, x, y);
            }
            return rounded(
                    IntStream.of(y, Math.min(y + down, in.height - 1))
                            .mapToLong(row -> converted.at(c, x - across, row)
                                    + 2 * converted.at(c, x, row)
                                    + converted.at(c, x + across, row))
                            .sum(),
                    8);
        });
    }

    Picture dither(Picture in, CsConvDitherBlock block) {
        int[] matrix = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
        long step = 2L << bank.get(block.ditherAmount);
        return in.map((c, x, y) -> Math.min(1023, in.at(c, x, y) + matrix[4 * (y % 4) + x % 4] * step / 16)
                / step
                * (bank.isSet(block.shiftMode) ? step : 1));
    }

    private Picture level(Picture in, Block block, String offset, String gain) {
        return in.map((c, x, y) -> Math.min(
                MAX,
                rounded(
                        Math.max(0, in.at(c, x, y) - bank.get(field(block, offset + "rgb".charAt(c))))
                                * bank.get(field(block, gain + "rgb".charAt(c))),
                        256)));
    }

    /** One line in memory, from a row of samples with this many bits. */
    static byte[] pack(Picture in, int bits, int y, int mode, int planeSelect) {
        ByteBuffer line = ByteBuffer.allocate(4 * in.width + 4).order(LITTLE_ENDIAN);
        for (int x = 0; x < in.width; x++) {
            long[] v = {in.at(0, x, y) << (16 - bits), in.at(1, x, y) << (16 - bits), in.at(2, x, y) << (16 - bits)};
            long[] chroma = {in.at(1, x - x % 2, y) << (16 - bits), in.at(2, x - x % 2, y) << (16 - bits)};
            switch (mode) {
                case 1 ->
                    line.put((byte) (v[2] >> 8))
                            .put((byte) (v[1] >> 8))
                            .put((byte) (v[0] >> 8))
                            .put((byte) 0xff);
                case 2 -> line.putInt((int) ((3L << 30) + (v[0] >> 6 << 20) + (v[1] >> 6 << 10) + (v[2] >> 6)));
                case 3 -> line.putShort((short) ((v[0] >> 11 << 11) + (v[1] >> 10 << 5) + (v[2] >> 11)));
                case 4 -> line.put((byte) (v[2] >> 8)).put((byte) (v[1] >> 8)).put((byte) (v[0] >> 8));
                case 6 -> line.putShort((short) v[0]);
                case 10 -> line.put((byte) (v[0] >> 8)).put((byte) (chroma[x % 2] >> 8));
                case 11 -> line.put((byte) (chroma[x % 2] >> 8)).put((byte) (v[0] >> 8));
                case 12 -> line.putShort((short) (v[0] & 0xffc0)).putShort((short) (chroma[x % 2] & 0xffc0));
                default -> {
                    if (planeSelect == 0) {
                        line.put((byte) (v[0] >> 8));
                    } else if (x % 2 == 0) {
                        line.put((byte) (chroma[planeSelect == 2 ? 1 : 0] >> 8))
                                .put((byte) (chroma[planeSelect == 2 ? 0 : 1] >> 8));
                    }
                }
            }
        }
        return Arrays.copyOf(line.array(), line.position());
    }
}
