package c55.driver.ceu;

import c55.regmap.Size;

/** The formats that the CEU stores, from a sensor whose bus carries UYVY. */
public enum CeuFormat {
    NV16,
    NV61,
    NV12,
    NV21,
    /** The bus's bytes as they come. They go round the scaler. */
    UYVY;

    public boolean halvesChromaRows() {
        return this == NV12 || this == NV21;
    }

    public boolean hasCrFirst() {
        return this == NV61 || this == NV21;
    }

    public int sizeBytes(Size size) {
        return size.width() * size.height() * (halvesChromaRows() ? 3 : 4) / 2;
    }
}
