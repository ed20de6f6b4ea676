package c55.judges.driver;

import static c55.regmap.C55.AEXP_HIST_STATS_MEM;
import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.METERING_STATS_MEM;
import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PixelFormat;
import c55.fixtures.Checkout;
import c55.regmap.Bank;
import c55.regmap.C55;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.check.Check;
import c55.testbench.check.Checker;
import c55.testbench.check.Rule;
import c55.testbench.rules.Checks;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndToEndTest {
    private static final long BUFFER = 0x1000_0000L;

    private final FakeGuest guest = new FakeGuest();

    @AfterEach
    void close() {
        guest.close();
    }

    private void askForGain(int gain) {
        ParamsBuilder params = new ParamsBuilder();
        params.digitalGain().gain(gain);
        byte[] payload = params.build();
        guest.board.memory().map(BUFFER, Span.of(payload));
        guest.stream(Node.PARAMS, "").on(Node.PARAMS, "queued", "address0=" + BUFFER + " used0=" + payload.length);
    }

    private void setUp(boolean takesParams, int gain) {
        guest.set(INPUT_PORT.hcSize0, 1920, "init");
        if (takesParams) {
            guest.on(Node.PARAMS, "done", "state=done by_driver=1", "write_config");
        }
        guest.set(DIGITAL_GAIN.gain, gain).start().frames(2).stop();
    }

    @Test
    void aGainThatIsAppliedAndThenResetIsRight() {
        askForGain(512);
        setUp(true, 512);
        setUp(false, 256);
        assertThat(guest.findings()).isEmpty();
    }

    @Test
    void aFirstFrameThatStartsAfterTheStopIsStillThatStreams() {
        askForGain(512);
        guest.set(INPUT_PORT.hcSize0, 1920, "init").on(Node.PARAMS, "done", "state=done by_driver=1", "write_config");
        guest.set(DIGITAL_GAIN.gain, 512).start().stop().frames(1);
        assertThat(guest.findings()).isEmpty();
    }

    @Test
    void aBufferThatComesBackAfterTheStopIsNotTheNextStreams() {
        setUp(false, 256);
        askForGain(512);
        guest.on(Node.PARAMS, "done", "state=done by_driver=1", "write_config");
        setUp(false, 256);
        assertThat(guest.findings()).isEmpty();
    }

    @Test
    void aGainThatIsNotAppliedBlamesTheBlocksHandler() {
        guest.source.add("\t[MALI_C55_PARAM_BLOCK_" + BlockType.DIGITAL_GAIN + "] = &set_gain,");
        guest.in("set_gain");
        askForGain(512);
        setUp(true, 256);
        assertThat(guest.findings())
                .singleElement()
                .asString()
                .startsWith("params-lost: digital_gain.gain is")
                .endsWith("[set_gain]");
    }

    @Test
    void aBufferThatWaitsMustGovernTheFirstFrame() {
        askForGain(512);
        setUp(false, 256);
        assertThat(guest.findings())
                .containsExactly(
                        "params-lost: a params buffer was queued before the ISP started, but the first frame does not get it [start]");
    }

    @Test
    void aGainThatOutlivesItsStreamBlamesTheSetUp() {
        askForGain(512);
        setUp(true, 512);
        setUp(false, 512);
        assertThat(guest.findings())
                .singleElement()
                .asString()
                .startsWith("params-inherited: digital_gain.gain is")
                .endsWith("[init]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0 | 8768 | -1 |
        0 | 8708 | 8710 |
        0 | 8704 | -1 | the word at byte 8704 of the statistics, in af_statistics, was not read from the chip
        1 | 8768 | 4100 | the word at byte 4100 of the statistics, in ae_5bin_hists, is 0x00000001, but the chip gave 0x00000000
        """)
    void statisticsAreTheChipsWordsExceptWhereReserved(int bank, int bytesRead, int damaged, String expected) {
        byte[] buffer = new byte[StatsBuffer.BYTES];
        if (damaged >= 0) {
            buffer[damaged] = 1;
        }
        guest.board.memory().map(BUFFER, Span.of(buffer));
        guest.stream(Node.STATS, "size0=" + StatsBuffer.BYTES + " fourcc=" + PixelFormat.MALI_C55_STATS.fourccCode())
                .origins
                .calledFrom(guest.calls("read"));
        int[] zeros = new int[StatsBuffer.BYTES / 4];
        guest.board.wires().copyFrom(0, C55.MAP, AEXP_HIST_STATS_MEM.address(), zeros, 0, 1024);
        guest.board
                .wires()
                .copyFrom(
                        0,
                        C55.MAP,
                        METERING_STATS_MEM.address() + Bank.values()[bank].offset(),
                        zeros,
                        0,
                        bytesRead / 4 - 1024);
        guest.on(
                Node.STATS,
                "done",
                "state=done by_driver=1 timestamp=1 used0=" + StatsBuffer.BYTES + " address0=" + BUFFER);
        assertThat(guest.findings())
                .isEqualTo(expected == null ? List.of() : List.of("stats-mismatch: " + expected + " [read]"));
    }

    @ParameterizedTest
    @CsvSource({"SRGGB20_1X20, 0, ''", "SGRBG20_1X20, 0, top.rggb_start", "SRGGB20_1X20, 2, input_port.hc_start0"})
    void theInputIsHeldToItsPad(BusCode code, int left, String field) {
        guest.note(
                "pad entity=mali-c55+isp pad=0 crop_width=640 crop_height=480 left=" + left + " code=" + code.code());
        guest.set(INPUT_PORT.hcSize0, 640).set(INPUT_PORT.vcSize, 480).start().frames(1);
        assertThat(String.join("", guest.findings()).replaceFirst("pads-mismatch: (\\S+) .*", "$1"))
                .isEqualTo(field);
    }

    @Test
    void aChangeDuringTheStreamHasThreeFramesToArrive() {
        guest.start()
                .frames(1)
                .note("graph")
                .note("pad entity=mali-c55+isp pad=0 crop_width=640 crop_height=480")
                .frames(2);
        guest.set(INPUT_PORT.hcSize0, 640).set(INPUT_PORT.vcSize, 480).frames(2);
        assertThat(guest.findings()).isEmpty();
    }

    @Test
    void theManualHasEveryRuleWithItsLevelAndNoNameIsUsedTwice() throws IOException {
        String page = Files.readString(Checkout.ROOT.resolve("docs/rules.md"));
        List<Check> checks = new ArrayList<>(guest.judges.checks());
        checks.addAll(Checks.builtIn());
        checks.add(Checks.intent(List.of()));
        assertThat(Checker.rules(checks))
                .allSatisfy(rule -> assertThat(page)
                        .contains("| `" + rule + "` | " + rule.severity() + ", " + rule.fidelity() + " |"))
                .extracting(Rule::name)
                .doesNotHaveDuplicates();
    }
}
