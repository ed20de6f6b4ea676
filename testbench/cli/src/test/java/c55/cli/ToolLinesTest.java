package c55.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives many spellings of each tool's lines to a scenario and to the real tool. A line that passes here in silence must do the same
 * there, and one that is refused or warned about must fail or do something else there.
 */
@Tag("linux")
class ToolLinesTest {
    /** Each {a|b} gives a line for each choice, with the first choice in the other places. */
    private static final String LINES = """
        media-ctl {-V |-f |--set-v4l2 |--set-v4l2=|--set-format |-v -V |-d /dev/media0 -V |-d 0 -V |-d /dev/media1 -V |-W active -V |-W Active -V }"{'mali-c55 isp'|3| 'mali-c55 isp' |'isp'|'Mali-C55 ISP'|99}:{0| 0|0/0|0/1|0 |7}[{fmt:|fmt: | fmt:||FMT:|field:none |field:none fmt:}{SGRBG20_1X20|sgrbg20_1x20|SGRBG20-1X20|YUV10_1X30|SGRBG20_1X21|UNKNOWN|METADATA_FIXED}{/| |/ |:}{1280x720|1280x 720|1280 x720|1280X720|01280x720|100x100|0x720|9000x9000|1280}{| field:none| field: NONE| field:nothing| colorspace:raw xfer:none ycbcr:601 quantization:full-range| colorspace:pal| quantization:full|@1/30| crop:(8,8)/800x600| crop: ( 9, 9)/ 800x 600| (8,8)/800x600| crop:(8 ,8)/800x600| crop:(1000,8)/800x600| compose:(0,0)/640x480| crop:8,8/800x600}]{| |,| x|, 'mali-c55 tpg':0[fmt:RGB202020_1X60/800x600]}"
        media-ctl -V "{'mali-c55 isp':1|'mali-c55 isp':2|'mali-c55 isp':3|'mali-c55 resizer fr':0|'mali-c55 resizer fr':1|'mali-c55 resizer fr':2|'mali-c55 resizer ds':0|'mali-c55 fr':0|'imx415 1-001a':0|'lte-csi2-rx':0|'lte-csi2-rx':1|'mali-c55 tpg':0}[fmt:SBGGR20_1X20/800x600]"
        media-ctl -V "'mali-c55 resizer ds':0[{crop:(4,6)/1000x800|compose:(0,0)/700x500|compose:(0,0)/700x500 crop:(4,6)/1000x800|compose:(0,0)/10x10|}]"
        media-ctl {-l |--links |-r -l }"'mali-c55 resizer ds':{1|1/0|0}{->| -> |<-|-}'mali-c55 ds':0{[0]| [0] |[ 0 ]|[]|[1]|[2]|[3]|[0x0]|[00]||[0],'mali-c55 tpg':0->'mali-c55 isp':0[1]}"
        media-ctl -l "'mali-c55 isp':1->'mali-c55 resizer ds':0{[1]|[3]|[0]|[5]}"
        media-ctl {-R |--set-routes }"{'mali-c55 resizer fr'|'mali-c55 resizer fr' |'mali-c55 resizer ds'|'mali-c55 isp'}[{0/0->1/0[0],|0/0 -> 1/0 [0], |0/0->1/0[],||0/0->1/0[1],|0->1[0],}2/0->1/0{[1]|[0x1]|[ 1 ]|[3]|[0]|[ACTIVE]}]{|,'mali-c55 resizer fr'[0/0->1/0[1]]}"
        media-ctl {--get-v4l2 "'mali-c55 isp':0"|--get-v4l2 "'mali-c55 resizer fr':2"|--get-v4l2 "'mali-c55 fr':0"|--get-v4l2 "'mali-c55 isp':9"|-e 'mali-c55 fr'|-e 'fr'|-p|--print-dot|-p -e 'mali-c55 isp'|-r|-z}
        v4l2-ctl {-d /dev/video0|-d0|-d 1|--device=/dev/video1|-d /dev/video3|-d /dev/video9|-d /dev/v4l-subdev1} {-v |--set-fmt-video=|--set-fmt-video |--try-fmt-video |-x }{width|Width|wide}={800|0x320|0800|801|10|9000},height=600,pixelformat={NM12|NV12M|nm12|4|RGB565|RGBP|GREY|Y8|RG16|CR10|ABCD}{|,|,field=none|,colorspace=srgb|,bytesperline=4096|,sizeimage=100|,premul-alpha=0|,stream=0|,flags=0|,height}
        v4l2-ctl -d1 -v pixelformat={YUYV|RG16}
        v4l2-ctl -d /dev/v4l-subdev{1|2|0} --set-subdev-fmt pad={0|1|2|9},width=800,height=600,code={0x3021|12321|SBGGR20_1X20|0x2006}{|,stream=0|,stream=1|,field=none|,sizeimage=1}
        v4l2-ctl -d /dev/v4l-subdev2 --set-subdev-fmt pad={2|1},code=0x2016
        v4l2-ctl -d /dev/v4l-subdev{3|1|0} --set-subdev-selection pad={0|1},target={crop|compose|Crop|crop_bounds},left={8|-8},top=8,width=800,height=600{|,flags=le|,field=none}
        v4l2-ctl -d /dev/v4l-subdev{1|2} {--get-subdev-fmt 2|--get-subdev-fmt|--get-subdev-fmt=1|--get-subdev-fmt pad=1|--get-subdev-fmt pad=1,stream=0|--get-subdev-fmt 8|-l|-L|-C mali_c55_isp_capabilities|-c mali_c55_isp_capabilities=0}
        v4l2-ctl -d /dev/v4l-subdev0 {-c |--set-ctrl=}{test_pattern|Test_Pattern|test-pattern|0x009f0903|pattern}={1|0x1|6}{|,|,vertical_blanking=500|,vertical_blanking=0500|,vertical_blanking=1|,horizontal_blanking=40| -c vertical_blanking=700| -c vertical_blanking=700 --set-subdev-fmt pad=0,width=800}
        yavta {-f |--format |--format=|-f}{UYVY|uyvy|Y8|GREY|NV12M|NM12|XBGR32|RGB565|SRGGB16|Y210|BAD} {-s 800x600|--size 801x601|-s 800X600|-s 800|-s 10x10|} {|--stride 4096 |-C |-n 4 |-B capture-mplane |-B capture |--enum-formats }{/dev/video0|/dev/video1|/dev/video9|/dev/v4l-subdev0}
        yavta {--no-query |}{-w '0x009f0903 1'|-w '10422531 2'|-w 'test_pattern 1'|-w '0x009f0903 9'|-w 0x009f0903|-w '0x009e0901 0500'|-w '0x009f0903 1' -w '0x009e0901 500'|-r 0x009f0903|-r test_pattern|-l|--reset-controls} /dev/v4l-subdev0
        """;

    static final String RESET = """
        media-ctl -l "'mali-c55 tpg':0->'mali-c55 isp':0[0],'lte-csi2-rx':1->'mali-c55 isp':0[1],'mali-c55 resizer fr':1->'mali-c55 fr':0[1],'mali-c55 resizer ds':1->'mali-c55 ds':0[1],'mali-c55 isp':3->'mali-c55 3a stats':0[1],'mali-c55 3a params':0->'mali-c55 isp':4[1]" -R "'mali-c55 resizer fr'[0/0->1/0[1],2/0->1/0[0]]" -V "'mali-c55 tpg':0[fmt:SRGGB20_1X20/1920x1080],'imx415 1-001a':0[fmt:SRGGB12_1X12/1920x1080],'lte-csi2-rx':1[fmt:SRGGB20_1X20/1920x1080],'mali-c55 isp':1[fmt:RGB121212_1X36/1920x1080]"
        v4l2-ctl -d0 -v width=1920,height=1080,pixelformat=RGBP
        v4l2-ctl -d1 -v width=1920,height=1080,pixelformat=RGBP
        v4l2-ctl -d /dev/v4l-subdev0 -c test_pattern=4
        """;
    private static final String SHOW = """
        echo STATE
        media-ctl -p
        echo "- entity nodes"
        v4l2-ctl -d0 -V
        v4l2-ctl -d1 -V
        v4l2-ctl -d /dev/v4l-subdev0 -C vertical_blanking,test_pattern
        """;
    private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
    private static final Pattern FACT = Pattern.compile(
            "(?:fmt|crop|compose):(?!\\w+/0x0)[^\\s\\]]+|-> \"mali[^\n]*|\\d/0 -> \\d/0 \\[ACTIVE|(?:Width/Height|Pixel Format|Bytes per Line|Size Image|test_pattern|vertical_blanking) *: \\S+");

    /** The tools report some refusals only in words. */
    private static final Pattern COMPLAINT =
            Pattern.compile("(?i)invalid|unable to (?!get format)|not supported|not found|unknown|status [1-9]");

    @TempDir
    Path folder;

    private static List<String> spellings(String template) {
        List<MatchResult> choices = CHOICE.matcher(template).results().toList();
        Set<String> lines = new LinkedHashSet<>();
        for (MatchResult varied : choices) {
            for (String choice : varied.group(1).split("\\|", -1)) {
                lines.add(CHOICE.matcher(template)
                        .replaceAll(each -> Matcher.quoteReplacement(
                                each.start() == varied.start()
                                        ? choice
                                        : each.group(1).split("\\|", -1)[0])));
            }
        }
        return List.copyOf(lines);
    }

    /** What each entity that both boards have is set to. */
    private static List<String> state(String output) {
        return Stream.of(output.substring(output.indexOf("STATE")).split("- entity "))
                .skip(1)
                .filter(entity -> !entity.lines().findFirst().orElseThrow().contains("rzv2h"))
                .map(entity ->
                        FACT.matcher(entity).results().map(MatchResult::group).collect(joining(" ")))
                .sorted()
                .toList();
    }

    @Test
    void aLineIsAcceptedJustWhenTheRealToolAcceptsItAndDoesTheSame() throws Exception {
        List<String> lines =
                LINES.lines().flatMap(template -> spellings(template).stream()).toList();
        Files.writeString(
                folder.resolve("all.sh"),
                lines.stream()
                        .map(line ->
                                "{ " + RESET + "} >/dev/null\necho LINE\n" + line + " 2>&1\necho status $?\n" + SHOW)
                        .collect(joining()));
        String[] real = Booted.run(folder, "--timing-only --no-report", "bash all.sh")
                .ends(0)
                .out()
                .split("LINE\n", -1);

        List<String> wrong = new ArrayList<>();
        int[] outcomes = new int[3];
        for (int i = 0; i < lines.size(); i++) {
            Cli ours = Cli.run(
                    "graph --driver " + (Booted.KERNEL.endsWith("7.2") ? "linux-7.2" : "linux-7.3"),
                    Files.writeString(folder.resolve("one.sh"), RESET + lines.get(i) + "\n" + SHOW));
            String said = real[i + 1].substring(0, real[i + 1].indexOf("STATE"));
            boolean rejected = COMPLAINT
                    .matcher(said.replaceAll("subtype Unknown|fmt:unknown", ""))
                    .find();
            boolean refused = ours.status() != 0;
            boolean warned = !refused && ours.err().contains("would not work on a board");
            boolean alike = !refused && !rejected && state(ours.err()).equals(state(real[i + 1]));
            outcomes[refused ? 0 : warned ? 1 : 2]++;
            if (refused ? !rejected : warned == alike) {
                List<String> theirs = new ArrayList<>(state(real[i + 1]));
                theirs.removeAll(refused ? theirs : state(ours.err()));
                wrong.add(lines.get(i) + "\n  ours: " + (refused ? ours.err() : warned ? "a warning" : "fine")
                        + "\n  real: " + said.strip().replaceAll("Device .*|\n", " ") + " " + theirs);
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(IntStream.of(outcomes).min().orElseThrow()).isGreaterThan(20);
    }
}
