package c55.model.soc;

import java.util.Locale;

/** A result of the first release that was wrong. The old one can still be had, so that stored vectors keep replaying. */
public enum Correction {
    TEMPER_REFERENCE_BITS("Temper's reference frame has the 20 bits a pixel of temper_dma.format, and not 32"),
    FEATURES_ACT(
            "WDR stitching, decompanding, radial Sinter, Temper's finite mode and Iridix's contexts act on the pixels");

    private final String description;

    Correction(String description) {
        this.description = description;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-') + " (" + description + ")";
    }
}
