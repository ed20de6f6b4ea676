package c55.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.linux.build.TestedDriver;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionFileTest {
    private static final Path FILE = Path.of("mine.calls");
    private static final String CALLS = "c55-calls 1 memory\nSTREAMON 'cru output'\n";

    @Test
    void theMarksGiveTheBoardAndThePatchAndSurviveBeingWritten() {
        SessionFile file = SessionFile.parse(
                (CALLS + "# C55: SoC RZV2H\n\n#c55: sensor imx219 \n# c55: property mali-c55 wakeup-source\n"
                                + "# c55: shows error-lost\n#|+/* c55: at-once */\n")
                        .replace("\n", "\r\n"),
                FILE);

        assertThat(file.board())
                .isEqualTo(GuestBoard.of(TestedDriver.IMX219)
                        .with(List.of(
                                new DeviceProperty(TestedDriver.MALI_C55, "wakeup-source", OptionalLong.empty()))));
        assertThat(file.shows()).contains("error-lost");
        assertThat(file.diff()).isEqualTo("+/* c55: at-once */\n");
        assertThat(SessionFile.parse(CALLS + file.marks(), FILE)).isEqualTo(file);
    }

    @Test
    void aWrongMarkIsNamedWithItsLine() {
        assertThatThrownBy(() -> SessionFile.parse(CALLS + "# c55: sensor imx291\n", FILE))
                .hasMessageContainingAll("mine.calls:3", "imx219");
        assertThatThrownBy(() -> SessionFile.parse(CALLS + "# c55: sensor imx219\n", FILE))
                .hasMessageContaining("soc rzv2h");
    }

    @ParameterizedTest
    @CsvSource({
        "platform/renesas/rzg2l-cru/rzg2l-video.c, RZG2L_CRU",
        "platform/renesas/rzg2l-cru/rzg2l-csi2.c, RZG2L_CSI2",
        "i2c/imx219.c, IMX219",
        "i2c/imx290.c,"
    })
    void aFileBelongsToOneDriver(String file, TestedDriver driver) {
        assertThat(TestedDriver.of("drivers/media/" + file)).isEqualTo(Optional.ofNullable(driver));
    }
}
