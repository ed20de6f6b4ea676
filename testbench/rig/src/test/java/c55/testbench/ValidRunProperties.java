package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.Quirk;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.Pipe;
import c55.regmap.Size;
import c55.testbench.frames.InputPath;
import c55.testbench.frames.Scenes;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ValidRunProperties {
    private static final List<PixelFormat> FORMATS = List.of(PixelFormat.values()).stream()
            .filter(format -> format.code().order() == null)
            .toList();

    @Property(tries = 150, seed = "55")
    @Tag("long")
    void theDocumentedDriverBreaksNoRule(@ForAll long seed) {
        Random random = new Random(seed);
        Size size = new Size(640 + 2 * random.nextInt(1700), 480 + 2 * random.nextInt(1200));
        InputPath path = InputPath.values()[random.nextInt(InputPath.values().length)];
        Rig rig = Rig.builder()
                .timingOnly(true)
                .source(Scenes.chart(size))
                .input(path)
                .build();
        try (rig) {
            Set<Node> streaming = EnumSet.noneOf(Node.class);
            for (int step = 0; step < 8; step++) {
                Node node = random.nextBoolean() ? Node.FR : Node.DS;
                if (streaming.add(node)) {
                    Size scaled = new Size(
                            size.width() - 2 * random.nextInt(1 + (size.width() - 640) / 2),
                            size.height() - 2 * random.nextInt(1 + (size.height() - 480) / 2));
                    rig
                            .format(
                                    node,
                                    FORMATS.get(random.nextInt(FORMATS.size())),
                                    random.nextBoolean() ? size : scaled)
                            .stream(node);
                } else if (streaming.size() == 1 || random.nextBoolean()) {
                    streaming.clear();
                    rig.stop();
                } else {
                    streaming.remove(node);
                    rig.stop(node);
                }
                rig.params(blocks -> blocks.digitalGain().gain(Math.max(1, Math.min(0x1ffe, random.nextInt(0x2000)))))
                        .runCycles(random.nextInt(3 * size.width() * size.height()));
            }
            rig.stop();
        }
        assertThat(rig.findings()).isEmpty();
    }

    /** For a format with one plane, Linux leaves the UV writer as the last stream set it. */
    @ParameterizedTest
    @EnumSource(Pipe.class)
    void anyFormatMayFollowAnyOther(Pipe pipe) {
        Node node = Node.of(pipe);
        for (PixelFormat first : FORMATS) {
            for (PixelFormat second : FORMATS) {
                try (Rig rig = Rig.builder()
                        .timingOnly(true)
                        .quirks(Set.of(Quirk.REDUNDANT_ACCESSES))
                        .source(Scenes.chart(Size.MIN))
                        .build()) {
                    for (PixelFormat format : List.of(first, second)) {
                        rig.format(node, format, Size.MIN).stream(node).runCycles(1_000_000);
                        rig.stop();
                    }
                    assertThat(rig.findings()).as("%s after %s", second, first).isEmpty();
                }
            }
        }
    }

    /** The examples of docs/rules.md each break one pipe; the rules are the same for the other. */
    @ParameterizedTest
    @EnumSource(Pipe.class)
    void eitherPipeIsJudged(Pipe pipe) {
        DmaWriterBlock writer = pipe.y().writer;
        Map.of(
                        pipe.scaler.vfiltTinc,
                        "scaler-step",
                        pipe.scaler.width,
                        "scaler-input",
                        pipe.scaler.owidth,
                        "scaler-ratio",
                        writer.activeWidth,
                        "writer-size",
                        writer.lineOffset,
                        "dma-stride",
                        writer.bank0Base,
                        "dma-no-buffer",
                        pipe.uv().writer.frameWriteOn,
                        "uv-writer",
                        pipe.csConv.enableMatrix,
                        "conversion-mismatch")
                .forEach((field, rule) -> {
                    try (Rig rig = Rig.builder()
                            .timingOnly(true)
                            .source(Scenes.chart(new Size(1280, 720)))
                            .build()) {
                        rig.format(Node.of(pipe), PixelFormat.NV12M, Size.MIN).set(field, 0).stream(Node.of(pipe))
                                .runCycles(4_000_000);
                        assertThat(rig.findings())
                                .extracting(finding -> finding.rule().name())
                                .contains(rule);
                    }
                });
    }
}
