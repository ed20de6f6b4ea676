package c55.review;

import static org.assertj.core.api.Assertions.assertThat;

import c55.linux.DeviceProperty;
import c55.linux.build.Revision;
import c55.linux.build.TestedDriver;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class DevicePropertiesTest {
    @Test
    void flagsAndNumbersComeFromTheBindingAndTheSource() {
        TestedDriver isp = TestedDriver.values()[0];
        Revision revision = Fakes.revision("if (device_property_read_bool(dev, \"arm,slow\"))")
                .with(Map.of(isp.binding, Optional.of("""
            title: An ISP
            properties:
              reg:
                maxItems: 1
              wakeup-source: true
              arm,burst:
                $ref: /schemas/types.yaml#/definitions/uint32
                enum: [8, 16]
            required:
              - reg
            """)));

        assertThat(DeviceProperties.of(isp, revision))
                .containsExactly(
                        new DeviceProperty(isp, "arm,burst", OptionalLong.of(8)),
                        new DeviceProperty(isp, "arm,slow", OptionalLong.empty()),
                        new DeviceProperty(isp, "wakeup-source", OptionalLong.empty()));
    }
}
