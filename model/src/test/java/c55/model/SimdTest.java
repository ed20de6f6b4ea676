package c55.model;

import static org.assertj.core.api.Assertions.assertThat;

import c55.model.rows.Simd;
import org.junit.jupiter.api.Test;

class SimdTest {
    /** Maven runs this module's tests twice. Without this, both runs could be on plain loops. */
    @Test
    void theKernelsAreInUseJustWhenAskedFor() {
        try (BareChip chip = new BareChip(BareChip.mosaic(8, 8, (x, y) -> 0))) {
            chip.frame();
        }
        assertThat(Simd.kernels() != null).isEqualTo("on".equals(System.getProperty("c55.simd")));
    }
}
