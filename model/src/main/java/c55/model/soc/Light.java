package c55.model.soc;

/**
 * What a scene is lit by, and where its subject is.
 *
 * @param kelvin the colour temperature of a black body
 * @param metres the subject's distance, which may be infinite
 */
public record Light(double lux, double kelvin, double metres) {
    /** The light in which a source looks as it is. */
    public static final Light REFERENCE = new Light(400, 6500, Double.POSITIVE_INFINITY);

    public Light {
        if (!(lux > 0 && kelvin > 0 && metres > 0)) {
            throw new IllegalArgumentException("lux, kelvin and metres must be above 0");
        }
    }

    public Light withLux(double value) {
        return new Light(value, kelvin, metres);
    }

    public Light withKelvin(double value) {
        return new Light(lux, value, metres);
    }

    public Light withMetres(double value) {
        return new Light(lux, kelvin, value);
    }

    /** Part of the way to another light, evenly in stops, in mireds and in dioptres. */
    public Light towards(Light end, double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? this : end;
        }
        return new Light(
                lux * StrictMath.pow(end.lux / lux, share),
                1 / ((1 - share) / kelvin + share / end.kelvin),
                1 / ((1 - share) / metres + share / end.metres));
    }
}
