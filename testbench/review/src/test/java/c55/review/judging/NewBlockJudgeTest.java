package c55.review.judging;

import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.FrameSettings;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.review.Fakes;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.NewBlock;
import c55.testbench.params.KernelHeader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewBlockJudgeTest {
    private static final String WHOLE = "__u16 gain; /* 0 to 8191 */\n __u16 reserved[3];";
    private static final String GAIN = "digital_gain.gain";
    private static final String BYPASS = "top.bypass_digital_gain";

    private enum Mistake {
        NONE,
        NARROW_MASK,
        NEVER_WRITES,
        IGNORES_DISABLE,
        REFUSES_A_HEADER,
        NEVER_RESETS
    }

    private static NewBlock blockWith(String members) {
        String header = BlockType.ALL.stream()
                        .map(BlockType::uapiName)
                        .collect(Collectors.joining(
                                ",", "enum mali_c55_param_block_type {", ", MALI_C55_PARAM_BLOCK_EDGE };"))
                + "struct mali_c55_params_edge { struct v4l2_isp_params_block_header header; " + members + " };";
        return new NewBlock(
                KernelHeader.of(file -> Optional.of(header).filter(unused -> file.endsWith("mali-c55-config.h")))
                        .newBlocks()
                        .get(0));
    }

    /** A driver that copies the first member to the digital gain. A buffer is in force two calls after it is queued. */
    private static Played played(NewBlock block, Mistake mistake) {
        Case session = block.toCase();
        List<Played.Turn> turns = new ArrayList<>(Fakes.turns(List.of()));
        Map<String, Integer> chip = new HashMap<>();
        Deque<Map<String, Integer>> waiting = new ArrayDeque<>(List.of(Map.of(), Map.of()));
        for (Step.Call call : session.script().calls()) {
            ByteBuffer bytes =
                    ByteBuffer.wrap(HexFormat.of().parseHex(call.payload())).order(ByteOrder.LITTLE_ENDIAN);
            boolean isRefused = mistake == Mistake.REFUSES_A_HEADER && call.number("bytesused") == 16;
            if (call.ioctl() == Ioctl.STREAMON && mistake != Mistake.NEVER_RESETS) {
                chip.clear();
            } else if (call.number("bytesused") >= 16 && !isRefused) {
                boolean disables = bytes.getShort(10) == ParamsBlock.DISABLE;
                if (!disables) {
                    chip.put(BYPASS, 0);
                    if (mistake != Mistake.NEVER_WRITES) {
                        chip.put(GAIN, bytes.getShort(16) & (mistake == Mistake.NARROW_MASK ? 0xfff : 0x1fff));
                    }
                } else if (mistake != Mistake.IGNORES_DISABLE) {
                    chip.put(BYPASS, 1);
                }
            }
            waiting.add(Map.copyOf(chip));
            FrameSettings frame = new FrameSettings(turns.size(), waiting.remove(), Set.of());
            turns.add(new Played.Turn(new Answer(isRefused ? 22 : 0, List.of()), List.of(), List.of(), List.of(frame)));
        }
        return new Played(session, Played.End.WELL, List.of(), turns, List.of(), new BitSet());
    }

    private static List<String> findings(String members, Mistake mistake) {
        NewBlock block = blockWith(members);
        return new NewBlockJudge(block, played(block, mistake))
                .findings().stream()
                        .map(each -> each.rule() + ": " + each.title())
                        .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        NONE |
        NARROW_MASK | params-bit-lost: bit 12 of gain never reaches digital_gain.gain, which has 13 bits
        NEVER_WRITES | params-member-lost: gain of block EDGE changes no register
        IGNORES_DISABLE | params-not-disabled: a disabled block EDGE leaves digital_gain.gain in force
        REFUSES_A_HEADER | params-not-disabled: a disabled block EDGE that is only a header is refused, though V4L2 allows it
        NEVER_RESETS | params-left-on: top.bypass_digital_gain is still as block EDGE of the last stream left it
        """)
    void oneMistakeIsOneFinding(Mistake mistake, String finding) {
        assertThat(findings(WHOLE, mistake)).isEqualTo(finding == null ? List.of() : List.of(finding));
    }

    @Test
    void aGapIsFoundBetweenMembersAndAfterTheLast() {
        assertThat(findings("__u16 gain; __u32 reserved;", Mistake.NONE))
                .containsExactly(
                        "params-padding: struct mali_c55_params_edge has a gap of 2 of its bytes before reserved");
        assertThat(findings("__u16 gain;", Mistake.NONE))
                .containsExactly("params-padding: struct mali_c55_params_edge ends in a gap of 6 of its bytes");
    }
}
