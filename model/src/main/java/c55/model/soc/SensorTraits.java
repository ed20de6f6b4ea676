package c55.model.soc;

import c55.regmap.Rect;
import java.util.Collections;
import java.util.List;

/**
 * What is known of the sensor and lens behind a source's samples.
 *
 * @param black for R, Gr, Gb and B, as shares of full scale; empty if it is not known
 * @param white the share of full scale at which samples clip
 * @param shading the share of the light that is lost at the corners
 * @param fullWellElectrons what fills the range from black to white without gain; 0 for no shot noise
 * @param toSrgb from balanced sensor colours to linear sRGB, row by row; empty if it is not known
 * @param balance the red and blue gains that the camera itself chose; empty if they are not known
 * @param greys parts of the picture that are grey, in thousandths of its size
 */
public record SensorTraits(
        List<Double> black,
        double white,
        double shading,
        double fullWellElectrons,
        double readNoiseElectrons,
        List<Double> toSrgb,
        List<Double> balance,
        List<Rect> greys) {
    /** A capture has its own noise and shading already, so none is added. */
    public static final SensorTraits UNKNOWN = new SensorTraits(List.of(), 1, 0, 0, 0, List.of(), List.of(), List.of());

    public SensorTraits withBlack(double level) {
        return new SensorTraits(
                Collections.nCopies(4, level),
                white,
                shading,
                fullWellElectrons,
                readNoiseElectrons,
                toSrgb,
                balance,
                greys);
    }

    public SensorTraits withShading(double loss) {
        return new SensorTraits(black, white, loss, fullWellElectrons, readNoiseElectrons, toSrgb, balance, greys);
    }

    public SensorTraits withNoise(double fullWell, double readNoise) {
        return new SensorTraits(black, white, shading, fullWell, readNoise, toSrgb, balance, greys);
    }

    public SensorTraits withGreys(List<Rect> parts) {
        return new SensorTraits(
                black, white, shading, fullWellElectrons, readNoiseElectrons, toSrgb, balance, List.copyOf(parts));
    }

    /** 0 if it is not known. */
    public double blackOf(int channel) {
        return black.isEmpty() ? 0 : black.get(channel);
    }
}
