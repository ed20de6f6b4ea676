package c55.model.sensor;

import static java.util.Objects.requireNonNull;

import c55.model.soc.FrameSource;
import c55.model.soc.KneeCurve;
import c55.model.soc.Light;
import c55.model.soc.Readout;
import c55.model.soc.Scene;
import c55.model.soc.SensorTraits;
import c55.regmap.BayerOrder;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * One frame on its way from light to samples: the lens, the illuminant's colour, flicker, shot and read noise, gain, black level and
 * clipping. Noise is Gaussian, and depends only on the seed, the frame and the place. All of this is chosen.
 */
final class Exposure implements FrameSource {
    /** Planck's second radiation constant, over the wavelengths that stand for red, green and blue, in kelvin. */
    private static final double[] PLANCK_KELVIN = {1.4388e7 / 600, 1.4388e7 / 540, 1.4388e7 / 460};

    private static final float FULL_SCALE = 1 << SAMPLE_BITS;
    private static final int NOISE_BITS = 12;
    private static final float[] GAUSSIAN = gaussian();

    /**
     * How a frame is taken.
     *
     * @param share of the light that the source's own exposure gathers
     * @param second when the first row is read
     */
    record Shot(
            Light light,
            double share,
            double gain,
            double dioptres,
            double second,
            double exposureSeconds,
            double lineSeconds) {}

    private final Sensor.Mode mode;
    private final BayerOrder order;
    private final Scene scene;
    private final SensorTraits traits;
    private final SensorTraits own;
    private final Shot shot;
    private final Defocus lens;
    private final double[] colourGains;

    /** {@code traits} are the sensor's, which may differ from the source's own. */
    Exposure(FrameSource source, Scene scene, SensorTraits traits, Shot shot) {
        this.scene = scene;
        this.traits = traits;
        this.shot = shot;
        mode = source.mode();
        order = requireNonNull(mode.order());
        own = source.traits().black().isEmpty() ? scene.traitsOf(source) : source.traits();
        lens = new Defocus(source, shot.dioptres() - 1 / shot.light().metres());
        double warmer = 1 / shot.light().kelvin() - 1 / Light.REFERENCE.kelvin();
        colourGains = DoubleStream.of(PLANCK_KELVIN)
                .map(planck -> StrictMath.exp((PLANCK_KELVIN[1] - planck) * warmer))
                .toArray();
    }

    @Override
    public Sensor.Mode mode() {
        return mode;
    }

    @Override
    public int channels() {
        return scene.readout() instanceof Readout.TwoExposures ? 2 : 1;
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        lens.readRow(frame, y, planes);
        int[] samples = planes[0];
        // A reader with room for one plane gets the long exposure.
        if (scene.readout() instanceof Readout.TwoExposures two && planes.length > 1) {
            System.arraycopy(samples, 0, planes[1], 0, mode.size().width());
            // Another frame's number gives it noise of its own.
            expose(planes[1], ~frame, y, 1 / two.ratio());
        }
        expose(samples, frame, y, 1);
        if (scene.readout() instanceof Readout.Companded companded) {
            for (int x = 0; x < mode.size().width(); x++) {
                samples[x] = companded.curve().compress(samples[x]) << (SAMPLE_BITS - KneeCurve.CODE_BITS);
            }
        }
    }

    private void expose(int[] samples, long frame, int y, double share) {
        double seconds = share * shot.exposureSeconds();
        // The shutter rolls, so each row sees its own part of the flicker.
        double flicker = scene.flickerOver(shot.second() + y * shot.lineSeconds() - seconds, seconds);
        double gathered = share * shot.share() * shot.light().lux() / Light.REFERENCE.lux() * flicker;
        for (int first = 0; first < 2; first++) {
            exposeColour(samples, frame, y, first, gathered * colourGains[order.colourAt(first, y)] * shot.gain());
        }
    }

    /** Every second sample of a row, which are of one colour. */
    private void exposeColour(int[] samples, long frame, int y, int first, double scale) {
        int channel = order.channelAt(first, y);
        int width = mode.size().width();
        int height = mode.size().height();
        float ownBlack = (float) own.blackOf(channel) * FULL_SCALE;
        float black = (float) traits.blackOf(channel) * FULL_SCALE;
        float white = (float) traits.white() * FULL_SCALE;
        float perElectron = traits.fullWellElectrons() == 0
                ? 0
                : (float) ((white - black) * shot.gain() / traits.fullWellElectrons());
        float readNoise = (float) traits.readNoiseElectrons() * perElectron;
        float falloff = (float) (scale * traits.shading() / ((double) width * width + (double) height * height));
        float dy = 2f * y - height;
        float inColumn = (float) scale - falloff * dy * dy;
        int step = scene.readout() instanceof Readout.Companded ? 1 : 1 << (SAMPLE_BITS - mode.bits());
        long place = scene.seed() * 0x632be59bd9b4e019L + (frame * Size.MAX.height() + y) * Size.MAX.width();
        for (int x = first; x < width; x += 2) {
            float dx = 2f * x - width;
            float signal = (samples[x] - ownBlack) * (inColumn - falloff * dx * dx);
            float deviation = (float) Math.sqrt(Math.max(signal, 0) * perElectron + readNoise * readNoise);
            float level = black + signal + deviation * GAUSSIAN[mix(place + x)] + step / 2f;
            samples[x] = Math.max(0, Math.min((int) level, (int) white - 1)) & -step;
        }
    }

    private static int mix(long place) {
        long mixed = place * 0x9e3779b97f4a7c15L;
        return (int) (((mixed ^ (mixed >>> 31)) * 0xbf58476d1ce4e5b9L) >>> (Long.SIZE - NOISE_BITS));
    }

    /** Seeded draws, in pairs of opposite sign and scaled, so that the mean is exactly 0 and the variance 1. */
    private static float[] gaussian() {
        Random random = new Random(1);
        double[] half = DoubleStream.generate(random::nextGaussian)
                .limit(1 << (NOISE_BITS - 1))
                .toArray();
        double squares = 0;
        for (double value : half) {
            squares += value * value;
        }
        float[] table = new float[1 << NOISE_BITS];
        for (int i = 0; i < table.length; i++) {
            table[i] = (float) ((i % 2 == 0 ? 1 : -1) * half[i / 2] / Math.sqrt(squares / half.length));
        }
        return table;
    }
}
