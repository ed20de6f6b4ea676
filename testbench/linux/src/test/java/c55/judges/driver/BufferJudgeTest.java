package c55.judges.driver;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.regmap.C55.DmaWriterBlock;
import c55.testbench.check.Finding;
import c55.testbench.check.SourceLine;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BufferJudgeTest {
    private static final String GOOD = "state=done by_driver=1 used0=100 field=1";

    private final FakeGuest guest = new FakeGuest();

    @AfterEach
    void close() {
        guest.close();
    }

    private void write(Node node, int address) {
        DmaWriterBlock writer = node.pipe().y().writer;
        guest.on(node, "queued", "length0=100 address0=" + address)
                .set(writer.baseMode, 1)
                .set(writer.frameWriteOn, 1)
                .set(writer.bank0Base, address);
    }

    private void done(Node node, int address, String words) {
        guest.on(node, "done", words + " " + GOOD + " address0=" + address, "finish");
    }

    @Test
    void numbersThatSkipDroppedFramesAreRightAndAreListed() throws IOException {
        guest.stream(Node.FR, "size0=100").start();
        for (int frame : List.of(2, 5)) {
            guest.frames(2);
            write(Node.FR, 4096 * frame);
            guest.frames(1);
            done(Node.FR, 4096 * frame, "sequence=" + frame + " timestamp=" + frame);
        }
        guest.on(Node.FR, "dequeued", GOOD + " sequence=5 index=3 address0=" + 4096 * 5);
        assertThat(guest.findings()).isEmpty();
        assertThat(guest.manifest().get("buffers").toString())
                .startsWith("[{\"node\":\"fr\",\"index\":3,\"frame\":5,\"sequence\":5,");
    }

    @Test
    void pipesMustAgreeAndTheLineThatSetsTheNumberIsNamed() {
        guest.source.addAll(List.of(
                "static void count(struct buffer *buffer,",
                "\t\tint plane)",
                "{",
                "\tbuffer->sequence = next++;",
                "\tif (sequence == 0)"));
        guest.stream(Node.FR, "size0=100").stream(Node.DS, "size0=100").start();
        write(Node.FR, 4096);
        write(Node.DS, 8192);
        guest.frames(1);
        done(Node.FR, 4096, "sequence=0 timestamp=1");
        done(Node.DS, 8192, "sequence=1 timestamp=1");
        assertThat(guest.end(false))
                .singleElement()
                .extracting(Finding::source)
                .isEqualTo(Optional.of(new SourceLine("count", FakeGuest.DRIVER, 4)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sequence=2 timestamp=2 | buffer-sequence: fr's sequence goes from 0 to 2 in 1 frame [finish]
        sequence=1 timestamp=1 | buffer-timestamp: fr's timestamp is 1 ns, after 1 ns [finish]
        sequence=1 timestamp=2 used0=99 | buffer-payload: fr returns 99 bytes in plane 0, but its format has 100 [queue]
        sequence=1 timestamp=2 field=0 | buffer-payload: fr returns a buffer whose field is V4L2_FIELD_ANY [queue]
        sequence=1 timestamp=2 address0=64 | buffer-unwritten: fr returns a buffer as done, but no frame has gone to its plane 0 [finish]
        state=error by_driver=0 | buffer-kept: fr's stop_streaming has returned, and the driver still has a buffer [stop]
        """)
    void oneBrokenPromiseIsOneFinding(String second, String expected) {
        guest.stream(Node.FR, "size0=100").start();
        for (String words : List.of("sequence=0 timestamp=1", second)) {
            write(Node.FR, 4096);
            guest.frames(1);
            done(Node.FR, 4096, words);
        }
        assertThat(guest.findings()).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource({"0, 800, 0", "1, 640, 0", "1, 800, 1"})
    void onlyAQueueThatStreamsMustKeepItsFormat(int streams, int width, int findings) {
        guest.stream(Node.FR, "width=640");
        if (streams == 0) {
            guest.on(Node.FR, "stream_off", "");
        }
        guest.stream(Node.FR, "set=1 width=" + width);
        assertThat(guest.findings()).hasSize(findings).allMatch(text -> text.matches("format-while-busy.*\\[s_fmt]"));
    }

    @Test
    void numbersStartAtZeroAndNeverRepeatWhateverTheChipDoes() {
        guest.stream(Node.PARAMS, "");
        for (long sequence : List.of(4294967295L, 0L, 1L, 1L)) {
            guest.on(Node.PARAMS, "done", "state=done by_driver=1 sequence=" + sequence, "finish");
        }
        assertThat(guest.findings())
                .containsExactly(
                        "sequence-order: the first buffer of params has the sequence 4294967295, and not 0 [finish]",
                        "sequence-order: params's sequence repeats: it counts 4294967295 0 1 1 [finish]");
    }

    @Test
    void aTimestampComesFromTheClockThatItsFlagNames() {
        guest.stream(Node.FR, "size0=100").start();
        write(Node.FR, 4096);
        guest.frames(1);
        done(Node.FR, 4096, "sequence=0 timestamp=3000000 monotonic=1000000");
        assertThat(guest.findings())
                .containsExactly(
                        "timestamp-clock: fr's timestamp is flagged as monotonic, but is 2 ms ahead of that clock [finish]");
    }

    @Test
    void aBufferMayBeLargerThanItsFormatButNotSmaller() {
        guest.stream(Node.FR, "size0=100")
                .on(Node.FR, "allocated", "length0=101")
                .on(Node.FR, "allocated", "length0=99");
        assertThat(guest.findings())
                .containsExactly(
                        "small-buffer-taken: fr takes a buffer with 99 bytes in plane 0, but its format has 100 [setup]");
    }
}
