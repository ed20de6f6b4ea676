package c55.model.soc;

/** How a sensor sends a wide dynamic range. */
public sealed interface Readout {
    Readout LINEAR = new Linear();

    record Linear() implements Readout {}

    /**
     * The exposure that the controls set, and beside it on channel 1 one that is shorter by a ratio.
     *
     * @param interleaved whether their lines take turns on one link, which doubles a line's time, or have a virtual channel each
     */
    record TwoExposures(double ratio, boolean interleaved) implements Readout {
        public TwoExposures {
            if (!(ratio >= 1)) {
                throw new IllegalArgumentException("the ratio of the exposures must be 1 or more");
            }
        }
    }

    /** One exposure of 20 bits, squeezed into 12. */
    record Companded(KneeCurve curve) implements Readout {}
}
