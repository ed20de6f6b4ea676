package c55.linux;

import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Failure;
import c55.linux.build.Resources;
import c55.model.soc.SocProfile;
import c55.regmap.wire.WireListener;
import c55.testbench.frames.InputPath;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the Java side of the link to what the C side says. */
class BoardSourcesTest {
    private static List<String> constants(String name) throws IOException {
        String body = Resources.text("board/board.h").replaceFirst("(?s).*enum " + name + " \\{(.*?)}.*", "$1");
        return Stream.of(body.split(","))
                .map(word -> word.strip().replace("C55_", ""))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    @Test
    void bothSidesNumberThingsAlike() throws IOException {
        assertThat(Stream.of(Request.Operation.values()).map(Enum::name))
                .containsExactlyElementsOf(constants("c55_operation"));
        assertThat(Stream.of(WireListener.BufferEvent.values()).map(Enum::name))
                .containsExactlyElementsOf(constants("c55_buffer_event"));
        assertThat(Stream.of(CameraLink.Limit.values()).map(Enum::name))
                .containsExactlyElementsOf(constants("c55_limit"));
        assertThat(Stream.of(CameraLink.I2cEvent.values()).map(Enum::name))
                .containsExactlyElementsOf(constants("c55_i2c_event"));
        assertThat(Stream.of(Failure.values()).map(Enum::name))
                .containsExactlyElementsOf(constants("c55_failure").stream()
                        .map(name -> name.replace("I2C_BUS", "I2C"))
                        .toList());
        assertThat(Stream.of(Activity.values()).map(Enum::name)).containsExactlyElementsOf(constants("c55_activity"));
        assertThat(Resources.all().get("board/board.h")).contains("#define C55_CALLERS " + Request.CALLERS);
    }

    @Test
    void theDeviceTreeHasOneInputAndTheRegisterMapsBank() throws IOException {
        assertThat(DeviceTree.source(InputPath.MEMORY, GuestSetup.PLAIN, SocProfile.FULL, DeviceTree.Ram.WHOLE))
                .contains("r9a09g057-ivc", "config-bank = <0x0000ab6c 0x0001231c>")
                .doesNotContain("c55,csi2")
                .doesNotContainPattern("<[^>]*\\$");
        assertThat(DeviceTree.source(InputPath.TPG, GuestSetup.PLAIN, SocProfile.FULL, DeviceTree.Ram.WHOLE))
                .contains("c55,csi2")
                .doesNotContain("r9a09g057-ivc");
    }
}
