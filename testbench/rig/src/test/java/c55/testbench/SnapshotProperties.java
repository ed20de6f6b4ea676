package c55.testbench;

import static c55.regmap.C55.TOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.Quirk;
import c55.io.ScratchFolder;
import c55.model.Board;
import c55.model.soc.SocProfile;
import c55.regmap.C55;
import c55.regmap.wire.SensorControl;
import c55.testbench.check.Checker;
import c55.testbench.frames.InputPath;
import c55.testbench.rules.Checks;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

@Tag("long")
class SnapshotProperties {

    private static Rig.Builder builder(int kind, Writer trace) {
        Rig.Builder builder = Rig.builder()
                .snapshots()
                .trace(trace)
                .input(kind == 1 ? InputPath.MEMORY : InputPath.SENSOR)
                .board(board -> board.undefinedBits(5));
        return kind == 2 ? builder.auto() : builder;
    }

    /** Temper and Iridix both remember earlier frames, and the gain is set as buffers arrive. */
    private static Rig start(Rig rig, int kind, int frames, int cycles) {
        rig.format(Node.FR, PixelFormat.NV12M)
                .set(TOP.bypassIridix, 0)
                .set(C55.IRIDIX.enable, 1)
                .set(TOP.bypassTemper, 0)
                .set(C55.TEMPER.enable, 1);
        rig.onBuffer(
                Node.STATS,
                done -> rig.control(SensorControl.EXPOSURE, kind == 2 ? 400 : 300 + 10 * (int) done.frame()));
        rig.stream(Node.FR).runFrames(frames).params(blocks -> blocks.digitalGain()
                .gain(400));
        return rig.runCycles(cycles);
    }

    private static List<Object> goOn(Rig rig, Writer trace) {
        List<Object> seen = new ArrayList<>();
        long last = rig.lastFrame(Node.STATS) + 3;
        Stream.of(Node.FR, Node.STATS)
                .forEach(node -> rig.onBuffer(
                        node,
                        done -> seen.add(List.of(
                                node,
                                done.frame(),
                                Arrays.hashCode(done.buffer().plane(0).toArray())))));
        rig.runUntil(() -> rig.lastFrame(Node.STATS) == last);
        rig.stop();
        assertThat(seen).hasSizeGreaterThan(4);
        return List.of(seen, rig.findings(), trace.toString());
    }

    @Property(tries = 9, seed = "1")
    void goingOnFromASnapshotEqualsRunningStraightThrough(
            @ForAll @IntRange(max = 2) int kind,
            @ForAll @IntRange(min = 1, max = 5) int frames,
            @ForAll @IntRange(max = 700_000) int cycles) {
        try (ScratchFolder folder = ScratchFolder.temporary()) {
            Path file = folder.resolve("state");
            List<Writer> traces =
                    Stream.<Writer>generate(StringWriter::new).limit(2).toList();
            List<Object> straight;
            try (Rig rig = start(builder(kind, traces.get(0)).build(), kind, frames, cycles)) {
                straight = goOn(rig.save(file), traces.get(0));
            }
            try (Rig rig = builder(kind, traces.get(1)).build()) {
                rig.restore(file).save(folder.resolve("again"));
                assertThat(folder.resolve("again")).hasSameBinaryContentAs(file);
                assertThat(goOn(rig, traces.get(1))).isEqualTo(straight);
            }
        }
    }

    @Example
    void savingAtAFramesStartChangesNothing() {
        try (ScratchFolder folder = ScratchFolder.temporary();
                Rig one = start(builder(0, Writer.nullWriter()).build(), 0, 2, 0);
                Rig other = start(builder(0, Writer.nullWriter()).build(), 0, 2, 0)) {
            assertThat(goOn(one.save(folder.resolve("state")), new StringWriter()))
                    .isEqualTo(goOn(other, new StringWriter()));
        }
    }

    /** No driver touches the board afterwards, so the chip goes on with the bank that it has. */
    private static List<Object> drift(Board board, Checker checker) {
        board.clock().advance(1_500_000);
        board.catchUp();
        return List.of(
                Arrays.hashCode(board.state().registers(C55.MAP).words()),
                board.memory().contents().values().stream()
                        .map(bytes -> Arrays.hashCode(bytes.toArray()))
                        .toList(),
                checker.findings());
    }

    @Property(tries = 4, seed = "2")
    void aBareBoardTakesOverTheChipItsMemoryAndTheChecker(
            @ForAll @IntRange(min = 1, max = 4) int frames, @ForAll @IntRange(max = 700_000) int cycles) {
        Checker checker = Checker.live(Checks.builtIn(), Set.of(), SocProfile.FULL);
        Checker original = Checker.live(Checks.builtIn(), Set.of(), SocProfile.FULL);
        try (ScratchFolder folder = ScratchFolder.temporary();
                Rig rig = start(
                        builder(0, Writer.nullWriter())
                                .board(choices -> choices.onWires(original.listener(Writer.nullWriter())))
                                .build(),
                        0,
                        frames,
                        cycles);
                Board board = Board.builder()
                        .source(rig.source())
                        .undefinedBits(5)
                        .onWires(checker.listener(Writer.nullWriter()))
                        .build();
                Snapshots snapshots = Snapshots.of(board)) {
            rig.set(C55.SINTER.enable, 0).board().isp().registers().write(C55.ID.api.address(), 1);
            rig.save(folder.resolve("state"));
            snapshots.restore(folder.resolve("state"));

            assertThat(checker.findings()).isNotEmpty();
            assertThat(drift(board, checker)).isEqualTo(drift(rig.board(), original));
        }
    }

    @Example
    void aFileThatCannotBeUsedIsRefusedByName() throws IOException {
        try (ScratchFolder folder = ScratchFolder.temporary();
                Rig saved = Rig.builder().snapshots().build();
                Rig rig = Rig.builder().build()) {
            Path file = folder.resolve("state");
            saved.stream(Node.FR).runFrames(1).save(file);
            byte[] whole = Files.readAllBytes(file);
            for (int length : List.of(0, 100, whole.length / 2, whole.length - 1)) {
                Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
                assertThatThrownBy(() -> rig.restore(cut))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll(cut.toString(), "cut short");
            }
            // This is in the first entry's data. A ZIP file also has headers that nothing reads.
            whole[80] ^= 1;
            assertThatThrownBy(() -> rig.restore(Files.write(folder.resolve("flipped"), whole)))
                    .hasMessageContainingAll("flipped", "damaged");
            assertThatThrownBy(() -> saved.restore(file)).hasMessageContaining("only into a new rig");
            try (Rig other = Rig.builder().quirks(Set.of(Quirk.values())).build()) {
                assertThatThrownBy(() -> other.restore(file)).hasMessageContaining("goes another way");
            }
            try (java.nio.file.FileSystem zip = java.nio.file.FileSystems.newFileSystem(file)) {
                Files.writeString(zip.getPath("snapshot.json"), "{\"version\": 2}");
            }
            assertThatThrownBy(() -> rig.restore(file)).hasMessageContainingAll(file + ": is version 2", "newer c55");
        }
    }
}
