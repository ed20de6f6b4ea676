package c55.model;

import static org.assertj.core.api.Assertions.assertThat;

import c55.model.rows.Simd;
import java.lang.reflect.Field;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class SimdTest {
    /** Maven runs this module's tests twice. Without this, both runs could be on plain loops. */
    @Test
    void theKernelsAreInUseJustWhenAskedFor() {
        try (BareChip chip = new BareChip(BareChip.mosaic(8, 8, (x, y) -> 0))) {
            chip.frame();
        }
        assertThat(Simd.kernels() != null).isEqualTo("on".equals(System.getProperty("c55.simd")));
    }

    /** With two, the compiler's type profiles mix, and some processes allocate tens of megabytes a frame for good. */
    @Test
    @EnabledIfSystemProperty(named = "c55.simd", matches = "on")
    void intVectorsHaveOneSize() throws ClassNotFoundException {
        Field[] fields = Class.forName("c55.model.simd.VectorKernels").getDeclaredFields();
        assertThat(Arrays.stream(fields).map(field -> field.getGenericType().getTypeName()))
                .containsOnlyOnce("jdk.incubator.vector.VectorSpecies<java.lang.Integer>");
    }
}
