package c55.model.isp.simd;

import static c55.model.isp.rows.Lanes.BAYER_MAX;
import static c55.model.isp.rows.Lanes.MARGIN;
import static c55.model.isp.rows.Lanes.RGB_MAX;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels, in the Vector API. No vector is passed to a method of ours or carried round a loop, and all int
 * vectors have one size: otherwise JDK 17 may put them on the heap. It may do so too if one is reinterpreted with lanes of another size.
 */
public final class VectorKernels implements Kernels {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int STEP = INTS.length();
    private static final VectorSpecies<Byte> BYTES = STEP > 8 ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;
    private static final VectorSpecies<Short> WORDS =
            VectorSpecies.of(short.class, VectorShape.forBitSize(Short.SIZE * STEP));
    private static final int[] ODD_LANES = new int[STEP];

    static {
        Lanes.alternate(0, -1, ODD_LANES, STEP);
    }

    /** Adding this rounds a float to a whole number, which is then in its low bits. JDK 17 has no quick cast for that. */
    private static final float WHOLE = 0x1.8p23f;

    private static final int WHOLE_BITS = Float.floatToRawIntBits(WHOLE);

    @Override
    public int lanes() {
        return STEP;
    }

    @Override
    public void widen(short[] line, int down, int up, int[] samples, int[] seen, int width) {
        for (int x = 0; x < width; x += STEP) {
            IntVector words = ((IntVector)
                            ShortVector.fromArray(WORDS, line, x).convertShape(VectorOperators.S2I, INTS, 0))
                    .and(0xffff);
            words.or(fromArray(INTS, seen, 0)).intoArray(seen, 0);
            words.lanewise(ASHR, down).lanewise(LSHL, up).intoArray(samples, x);
        }
    }

    @Override
    public void gain(int[] row, int gainQ8, int black, int width) {
        for (int x = 0; x < width; x += STEP) {
            fromArray(INTS, row, x)
                    .sub(black)
                    .mul(gainQ8)
                    .add(128)
                    .lanewise(ASHR, 8)
                    .add(black)
                    .max(0)
                    .min(BAYER_MAX)
                    .intoArray(row, x);
        }
    }

    @Override
    public void balance(int[] in, int[] gainsQ8, int[] out, int width) {
        for (int x = 0; x < width; x += STEP) {
            fromArray(INTS, in, x)
                    .mul(fromArray(INTS, gainsQ8, x))
                    .add(128)
                    .lanewise(LSHR, 8)
                    .min(BAYER_MAX)
                    .intoArray(out, x);
        }
    }

    @Override
    public void shade(int[] row, int[] above, int[] below, int fractionQ8, int width) {
        for (int x = 0; x < width; x += STEP) {
            IntVector top = fromArray(INTS, above, x);
            IntVector gain = fromArray(INTS, below, x)
                    .sub(top)
                    .mul(fractionQ8)
                    .add(128)
                    .lanewise(ASHR, 8)
                    .add(top);
            IntVector v = fromArray(INTS, row, x);
            v.lanewise(ASHR, 8)
                    .mul(gain)
                    .add(v.and(255).mul(gain).lanewise(ASHR, 8))
                    .add(8)
                    .lanewise(ASHR, 4)
                    .min(BAYER_MAX)
                    .intoArray(row, x);
        }
    }

    @Override
    public void correctDefects(int[] above, int[] padded, int[] below, int threshold, int slope, int[] out, int width) {
        for (int x = 0; x < width; x += STEP) {
            IntVector up = fromArray(INTS, above, x);
            IntVector down = fromArray(INTS, below, x);
            IntVector left = fromArray(INTS, padded, MARGIN + x - 2);
            IntVector right = fromArray(INTS, padded, MARGIN + x + 2);
            IntVector centre = fromArray(INTS, padded, MARGIN + x);
            IntVector low = up.min(down).min(left.min(right));
            IntVector high = up.max(down).max(left.max(right));
            IntVector margin =
                    high.sub(low).lanewise(ASHR, 8).mul(slope).lanewise(ASHR, 1).add(threshold);
            IntVector excess = centre.sub(centre.max(low).min(high));
            centre.sub(excess.and(margin.sub(excess.abs()).lanewise(ASHR, 31))).intoArray(out, x);
        }
    }

    @Override
    public void green(int[][] rows, int[] missing, int[][] out, int width) {
        int[] farAbove = rows[0];
        int[] above = rows[1];
        int[] padded = rows[2];
        int[] below = rows[3];
        int[] farBelow = rows[4];
        int[] greens = out[0];
        int[] differences = out[2];
        for (int x = 0; x < width; x += STEP) {
            IntVector centre = fromArray(INTS, padded, MARGIN + x);
            IntVector twice = centre.add(centre);
            IntVector up = fromArray(INTS, above, x);
            IntVector down = fromArray(INTS, below, x);
            IntVector left = fromArray(INTS, padded, MARGIN + x - 1);
            IntVector right = fromArray(INTS, padded, MARGIN + x + 1);
            IntVector curveDown = twice.sub(fromArray(INTS, farAbove, x)).sub(fromArray(INTS, farBelow, x));
            IntVector curveAcross =
                    twice.sub(fromArray(INTS, padded, MARGIN + x - 2)).sub(fromArray(INTS, padded, MARGIN + x + 2));
            IntVector downWins = up.sub(down)
                    .abs()
                    .add(curveDown.abs())
                    .sub(left.sub(right).abs().add(curveAcross.abs()))
                    .lanewise(ASHR, 31);
            IntVector across = left.add(right).lanewise(LSHL, 1).add(curveAcross);
            IntVector four = up.add(down)
                    .lanewise(LSHL, 1)
                    .add(curveDown)
                    .sub(across)
                    .and(downWins)
                    .add(across);
            IntVector difference = centre.sub(
                            four.add(2).lanewise(ASHR, 2).max(0).min(BAYER_MAX))
                    .and(fromArray(INTS, missing, x));
            difference.intoArray(differences, MARGIN + x);
            centre.sub(difference).intoArray(greens, x);
        }
    }

    @Override
    public void redAndBlue(int[] above, int[] middle, int[] below, int[] green, int own, int[][] out, int width) {
        int[] owns = out[own], greens = out[1], others = out[2 - own];
        for (int x = 0; x < width; x += STEP) {
            int at = MARGIN + x;
            IntVector g = fromArray(INTS, green, x).add(128);
            IntVector across = fromArray(INTS, middle, at)
                    .lanewise(LSHL, 1)
                    .add(fromArray(INTS, middle, at - 1))
                    .add(fromArray(INTS, middle, at + 1));
            IntVector around = fromArray(INTS, above, at)
                    .add(fromArray(INTS, below, at))
                    .lanewise(LSHL, 1)
                    .add(fromArray(INTS, above, at - 1).add(fromArray(INTS, above, at + 1)))
                    .add(fromArray(INTS, below, at - 1).add(fromArray(INTS, below, at + 1)));
            across.lanewise(ASHR, 1)
                    .add(g)
                    .lanewise(ASHR, 8)
                    .max(0)
                    .min(RGB_MAX)
                    .intoArray(owns, x);
            around.lanewise(ASHR, 2)
                    .add(g)
                    .lanewise(ASHR, 8)
                    .max(0)
                    .min(RGB_MAX)
                    .intoArray(others, x);
            g.lanewise(ASHR, 8).min(RGB_MAX).intoArray(greens, x);
        }
    }

    @Override
    public void smoothChroma(int[] padded, int[] out, int width) {
        for (int x = 0; x < width; x += STEP) {
            fromArray(INTS, padded, MARGIN + x)
                    .lanewise(LSHL, 1)
                    .add(fromArray(INTS, padded, MARGIN + x - 1))
                    .add(fromArray(INTS, padded, MARGIN + x + 1))
                    .add(4)
                    .lanewise(ASHR, 3)
                    .intoArray(out, x);
        }
    }

    @Override
    public void matrix(int[][] row, int[] k, int[] bias, int bits, int[] least, int[] most, int width) {
        int[] a = row[0];
        int[] b = row[1];
        int[] c = row[2];
        int k0 = k[0], k1 = k[1], k2 = k[2], k3 = k[3], k4 = k[4], k5 = k[5], k6 = k[6], k7 = k[7], k8 = k[8];
        int biasA = bias[0], biasB = bias[1], biasC = bias[2];
        int leastA = least[0], leastB = least[1], leastC = least[2];
        int mostA = most[0], mostB = most[1], mostC = most[2];
        for (int x = 0; x < width; x += STEP) {
            IntVector p = fromArray(INTS, a, x);
            IntVector q = fromArray(INTS, b, x);
            IntVector r = fromArray(INTS, c, x);
            p.mul(k0)
                    .add(q.mul(k1))
                    .add(r.mul(k2))
                    .add(biasA)
                    .lanewise(ASHR, bits)
                    .max(leastA)
                    .min(mostA)
                    .intoArray(a, x);
            p.mul(k3)
                    .add(q.mul(k4))
                    .add(r.mul(k5))
                    .add(biasB)
                    .lanewise(ASHR, bits)
                    .max(leastB)
                    .min(mostB)
                    .intoArray(b, x);
            p.mul(k6)
                    .add(q.mul(k7))
                    .add(r.mul(k8))
                    .add(biasC)
                    .lanewise(ASHR, bits)
                    .max(leastC)
                    .min(mostC)
                    .intoArray(c, x);
        }
    }

    @Override
    public void smallMatrix(int[][] row, float[] terms, int[] least, int[] most, int width) {
        int[] a = row[0], b = row[1], c = row[2];
        float k0 = terms[0], k1 = terms[1], k2 = terms[2], biasA = terms[3];
        float k3 = terms[4], k4 = terms[5], k5 = terms[6], biasB = terms[7];
        float k6 = terms[8], k7 = terms[9], k8 = terms[10], biasC = terms[11];
        int leastA = least[0], leastB = least[1], leastC = least[2];
        int mostA = most[0], mostB = most[1], mostC = most[2];
        for (int x = 0; x < width; x += STEP) {
            FloatVector p = (FloatVector) fromArray(INTS, a, x).convert(I2F, 0);
            FloatVector q = (FloatVector) fromArray(INTS, b, x).convert(I2F, 0);
            FloatVector r = (FloatVector) fromArray(INTS, c, x).convert(I2F, 0);
            p.fma(p.broadcast(k0), q.fma(p.broadcast(k1), r.fma(p.broadcast(k2), p.broadcast(biasA))))
                    .add(WHOLE)
                    .reinterpretAsInts()
                    .sub(WHOLE_BITS)
                    .max(leastA)
                    .min(mostA)
                    .intoArray(a, x);
            p.fma(p.broadcast(k3), q.fma(p.broadcast(k4), r.fma(p.broadcast(k5), p.broadcast(biasB))))
                    .add(WHOLE)
                    .reinterpretAsInts()
                    .sub(WHOLE_BITS)
                    .max(leastB)
                    .min(mostB)
                    .intoArray(b, x);
            p.fma(p.broadcast(k6), q.fma(p.broadcast(k7), r.fma(p.broadcast(k8), p.broadcast(biasC))))
                    .add(WHOLE)
                    .reinterpretAsInts()
                    .sub(WHOLE_BITS)
                    .max(leastC)
                    .min(mostC)
                    .intoArray(c, x);
        }
    }

    @Override
    public void sumGreys(int[][] row, int darkest, int brightest, int[] boxQ8, int[][] sums, int width) {
        int[] reds = row[0], greens = row[1], blues = row[2];
        int[] redSums = sums[0], greenSums = sums[1], blueSums = sums[2], counts = sums[3];
        // Each product has 24 bits, so a float holds it exactly.
        float crMin = boxQ8[0] / -256f, crMax = boxQ8[1] / 256f, cbMin = boxQ8[2] / -256f, cbMax = boxQ8[3] / 256f;
        int leastGreen = Math.max(1, darkest);
        for (int x = 0; x < width; x += STEP) {
            IntVector r = fromArray(INTS, reds, x);
            IntVector g = fromArray(INTS, greens, x);
            IntVector b = fromArray(INTS, blues, x);
            FloatVector red = (FloatVector) r.convert(I2F, 0);
            FloatVector green = (FloatVector) g.convert(I2F, 0);
            FloatVector blue = (FloatVector) b.convert(I2F, 0);
            IntVector levels = r.min(b)
                    .sub(darkest)
                    .or(g.sub(leastGreen))
                    .or(r.broadcast(brightest).sub(r.max(g).max(b)));
            IntVector ratios = green.mul(crMin)
                    .add(red)
                    .reinterpretAsInts()
                    .or(green.mul(crMax).sub(red).reinterpretAsInts())
                    .or(green.mul(cbMin).add(blue).reinterpretAsInts())
                    .or(green.mul(cbMax).sub(blue).reinterpretAsInts());
            IntVector passed = levels.or(ratios).lanewise(LSHR, 31).sub(1);
            fromArray(INTS, redSums, x).add(r.and(passed)).intoArray(redSums, x);
            fromArray(INTS, greenSums, x).add(g.and(passed)).intoArray(greenSums, x);
            fromArray(INTS, blueSums, x).add(b.and(passed)).intoArray(blueSums, x);
            fromArray(INTS, counts, x).sub(passed).intoArray(counts, x);
        }
    }

    @Override
    public void focusLevels(int[] row, int black, int[] levels, int first, int width) {
        for (int x = 0; x < width; x += STEP) {
            fromArray(INTS, row, x).sub(black).max(0).lanewise(ASHR, 8).intoArray(levels, first + x);
        }
    }

    @Override
    public void add(int[] a, int[] b, int[] sum, int first, int width) {
        for (int x = 0; x < width; x += STEP) {
            fromArray(INTS, a, x).add(fromArray(INTS, b, x)).intoArray(sum, first + x);
        }
    }

    @Override
    public void sumFocus(
            int[] paddedLevels,
            int[] distances,
            int centre,
            int outer,
            int shift,
            int[] mask,
            int[][] sums,
            int width) {
        int[] intensities = sums[0], edges = sums[1];
        int d0 = distances[0], d1 = distances[1], d2 = distances[2], d3 = distances[3], d4 = distances[4];
        for (int x = 0; x < width; x += STEP) {
            int at = MARGIN + x;
            IntVector level = fromArray(INTS, paddedLevels, at);
            IntVector response = fromArray(INTS, paddedLevels, at + d0)
                    .add(fromArray(INTS, paddedLevels, at + d1))
                    .add(fromArray(INTS, paddedLevels, at + d2))
                    .add(fromArray(INTS, paddedLevels, at + d3))
                    .add(fromArray(INTS, paddedLevels, at + d4))
                    .mul(outer)
                    .add(level.mul(centre));
            IntVector counted = fromArray(INTS, mask, x);
            IntVector edge = response.abs().lanewise(ASHR, shift).min(RGB_MAX);
            level.mul(level).and(counted).add(fromArray(INTS, intensities, x)).intoArray(intensities, x);
            edge.mul(edge).and(counted).add(fromArray(INTS, edges, x)).intoArray(edges, x);
        }
    }

    @Override
    public void countBelow(int[] row, int[] thresholds, int[][] counts, int width) {
        int[] c0 = counts[0], c1 = counts[1], c2 = counts[2], c3 = counts[3];
        int t0 = thresholds[0], t1 = thresholds[1], t2 = thresholds[2], t3 = thresholds[3];
        for (int x = 0; x < width; x += STEP) {
            IntVector v = fromArray(INTS, row, x);
            v.sub(t0).lanewise(LSHR, 31).add(fromArray(INTS, c0, x)).intoArray(c0, x);
            v.sub(t1).lanewise(LSHR, 31).add(fromArray(INTS, c1, x)).intoArray(c1, x);
            v.sub(t2).lanewise(LSHR, 31).add(fromArray(INTS, c2, x)).intoArray(c2, x);
            v.sub(t3).lanewise(LSHR, 31).add(fromArray(INTS, c3, x)).intoArray(c3, x);
        }
    }

    @Override
    public void filterDown(int[][] rows, int first, int[] taps, int firstTap, int bits, int[] padded, int width) {
        int[] r0 = rows[0],
                r1 = rows[1],
                r2 = rows[2],
                r3 = rows[3],
                r4 = rows[4],
                r5 = rows[5],
                r6 = rows[6],
                r7 = rows[7];
        int k0 = taps[firstTap], k1 = taps[firstTap + 1], k2 = taps[firstTap + 2], k3 = taps[firstTap + 3];
        int k4 = taps[firstTap + 4], k5 = taps[firstTap + 5], k6 = taps[firstTap + 6], k7 = taps[firstTap + 7];
        int half = 1 << (bits - 1);
        for (int x = 0; x < width; x += STEP) {
            int at = first + x;
            fromArray(INTS, r0, at)
                    .mul(k0)
                    .add(fromArray(INTS, r1, at).mul(k1))
                    .add(fromArray(INTS, r2, at).mul(k2))
                    .add(fromArray(INTS, r3, at).mul(k3))
                    .add(fromArray(INTS, r4, at).mul(k4))
                    .add(fromArray(INTS, r5, at).mul(k5))
                    .add(fromArray(INTS, r6, at).mul(k6))
                    .add(fromArray(INTS, r7, at).mul(k7))
                    .add(half)
                    .lanewise(ASHR, bits)
                    .max(0)
                    .min(RGB_MAX)
                    .intoArray(padded, MARGIN + x);
        }
    }

    @Override
    public void pull(
            int[] above, int[] padded, int[] below, int reach, int limitAcross, int limitDown, int[] sum, int width) {
        for (int x = 0; x < width; x += STEP) {
            IntVector centre = fromArray(INTS, padded, MARGIN + x);
            fromArray(INTS, padded, MARGIN + x - reach)
                    .sub(centre)
                    .max(-limitAcross)
                    .min(limitAcross)
                    .add(fromArray(INTS, padded, MARGIN + x + reach)
                            .sub(centre)
                            .max(-limitAcross)
                            .min(limitAcross))
                    .add(fromArray(INTS, above, x).sub(centre).max(-limitDown).min(limitDown))
                    .add(fromArray(INTS, below, x).sub(centre).max(-limitDown).min(limitDown))
                    .intoArray(sum, x);
        }
    }

    @Override
    public void narrow(int[] row, int drop, byte[] line, int width) {
        for (int x = 0; x < width; x += STEP) {
            ((ByteVector) fromArray(INTS, row, x).lanewise(ASHR, drop).convertShape(I2B, BYTES, 0)).intoArray(line, x);
        }
    }

    @Override
    public void narrowPairs(int[] first, int[] second, int drop, byte[] line, int width) {
        line[0] = (byte) (first[0] >> drop);
        for (int x = 1; x <= width; x += STEP) {
            IntVector odd = fromArray(INTS, second, x - 1);
            IntVector pairs = fromArray(INTS, first, x)
                    .sub(odd)
                    .and(fromArray(INTS, ODD_LANES, 0))
                    .add(odd);
            ((ByteVector) pairs.lanewise(ASHR, drop).convertShape(I2B, BYTES, 0)).intoArray(line, x);
        }
    }
}
