package c55.model;

import static org.assertj.core.api.Assertions.assertThat;

import c55.model.isp.rows.KernelChoice;
import java.lang.reflect.Field;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class SimdTest {
    /** Maven runs this module's tests twice. Without this, both runs could be on plain loops. */
    @Test
    void theKernelsAreInUseJustWhenAskedFor() {
        KernelChoice simd = new KernelChoice();
        simd.expect(1);
        assertThat(new KernelChoice().kernels())
                .as("each datapath chooses for itself")
                .isNull();
        assertThat(simd.kernels() != null).isEqualTo("on".equals(System.getProperty("c55.simd")));
    }

    /** With two, the compiler's type profiles mix, and some processes allocate tens of megabytes a frame for good. */
    @Test
    @EnabledIfSystemProperty(named = "c55.simd", matches = "on")
    void intVectorsHaveOneSize() throws ClassNotFoundException {
        Field[] fields = Class.forName("c55.model.isp.simd.VectorKernels").getDeclaredFields();
        assertThat(Arrays.stream(fields).map(field -> field.getGenericType().getTypeName()))
                .containsOnlyOnce("jdk.incubator.vector.VectorSpecies<java.lang.Integer>");
    }
}
