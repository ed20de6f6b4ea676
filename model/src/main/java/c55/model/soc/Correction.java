package c55.model.soc;

import java.util.Locale;

/** A result of the first release that was wrong. The old one can still be had, so that stored vectors keep replaying. */
public enum Correction {
    TEMPER_REFERENCE_BITS("Temper's reference frame has the 20 bits a pixel of temper_dma.format, and not 32"),
    FEATURES_ACT(
            "WDR stitching, decompanding, radial Sinter, Temper's finite mode and Iridix's contexts act on the pixels"),
    INTERRUPT_SHADOW("an event that comes while its source is pending is kept, and mesh_reload raises lut_init_done"),
    CEU_OUTPUT_ORDER("the CEU gives 4:2:0 with each 8 bytes reversed until cdocr is written");

    private final String description;

    Correction(String description) {
        this.description = description;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-') + " (" + description + ")";
    }
}
