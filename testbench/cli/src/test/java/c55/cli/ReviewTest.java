package c55.cli;

import static c55.cli.ReviewedSeries.findings;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole reviews, on the debug kernel. CI has only the manual's walk-through, in {@link DocsTest}. */
@Tag("linux-slow")
class ReviewTest {
    private static final String HEADER = "include/uapi/linux/media/arm/mali-c55-config.h";

    @TempDir
    Path folder;

    /** Each pair of neighbours changes places. */
    private static void swap(ReviewedSeries series, String first, String second) {
        series.everywhere("(\\t+[^;{}\\n]*" + first + "[^;{}]*;\\n)(\\t+[^;{}\\n]*" + second + "[^;{}]*;\\n)", "$2$1");
    }

    @Test
    void twentyHarmlessPatchesGiveNoFinding() throws Exception {
        ReviewedSeries series = new ReviewedSeries(folder);
        // The stock driver's own findings are in these functions.
        for (String name : List.of(
                "mali_c55_set_plane_done",
                "__mali_c55_power_off",
                "mali_c55_vb2_stop_streaming",
                "mali_c55_stats_cpu_read",
                "mali_c55_runtime_resume")) {
            series.everywhere("\\b" + name + "\\b", name.replace("mali_c55", "isp"))
                    .commit("Rename " + name);
        }
        series.everywhere("\\bframe_sequence(?=\\+\\+|;| = 0)", "frame_count").commit("Rename a member");
        series.everywhere("\\bh_scale\\b", "step_across").commit("Rename a variable");
        series.everywhere("(?m)^static ", "/*\n * A comment.\n */\nstatic ").commit("Move every line down");
        series.everywhere("failed to ", "could not ").commit("Reword the messages");
        swap(series, "REG_CROP_X_START", "REG_CROP_Y_START");
        series.commit("Reorder two writes to the shadow copy");
        swap(series, "AXIRX_HSIZE", "AXIRX_VSIZE");
        series.commit("Reorder two writes to the input block");
        swap(series, "REG_HC_START,", "REG_HC_SIZE,");
        series.commit("Reorder two writes to the input port");
        series.replace("isp_set_plane_done", "buf->vb.sequence = isp->frame_count++;", "isp_number(isp, buf);")
                .everywhere(
                        "(?m)^void isp_set_plane_done(?=[^;]*\\{)",
                        "static noinline void isp_number(struct mali_c55_isp *isp, struct mali_c55_buffer *buf)\n{\n\tbuf->vb.sequence = isp->frame_count++;\n}\n\n$0")
                .commit("Move a faulty line into a helper");
        series.everywhere("(?s)(static void rzv2h_ivc_global_config.*?\\n}\\n)(.*?rzv2h_ivc_isr.*?\\n}\\n)", "$2$1")
                .commit("Move a function");
        series.replace(
                        "mali_c55_stats_buf_queue",
                        "spin_lock(&stats->buffers.lock);",
                        "guard(spinlock)(&stats->buffers.lock);")
                .replace("mali_c55_stats_buf_queue", "spin_unlock(&stats->buffers.lock);", "")
                .commit("Use a guard");
        series.everywhere("clamp_t\\(unsigned int, fmt->", "clamp_t(u32, fmt->").commit("Shorten a type");
        series.replace(
                        "mali_c55_isr",
                        "curr_config >>= ffs(MALI_C55_REG_PING_PONG_READ_MASK) - 1;",
                        "curr_config = !!curr_config;")
                .commit("Simplify an expression");
        series.replace(
                        "mali_c55_isp_stop",
                        "mali_c55_write(",
                        "dev_dbg(mali_c55->dev, \"stop\\n\");\n\tmali_c55_read(mali_c55, MALI_C55_REG_MODE_STATUS);\n\tmali_c55_write(")
                .commit("Read a status first, which takes time");
        series.everywhere("(?s)(\\t\\{\\s*\\.fourcc = V4L2_PIX_FMT_YUYV,.*?\\n\\t},\\n)(\\t\\{.*?\\n\\t},\\n)", "$2$1")
                .commit("Reorder a table");
        series.in(
                        "drivers/media/common/videobuf2/videobuf2-core.c",
                        "atomic_dec\\(&q->owned_by_drv_count\\);",
                        "$0 /* One fewer. */")
                .commit("Comment videobuf2");

        JsonNode patches = series.review(0);

        assertThat(patches).hasSize(20).allSatisfy(patch -> assertThat(
                        Stream.of("new", "changed", "fixed").flatMap(status -> findings(patch, status).stream()))
                .isEmpty());
        assertThat(patches.at("/19/lines_run").asInt()).isPositive();
    }

    @Test
    void publicFixesAreSeenToFixTheirBugs() throws Exception {
        List<List<String>> fixes = List.of(
                List.of("memory-leak", "mali_c55_unregister_isp", "v4l2_ctrl_handler_free(&isp->handler);", ""),
                List.of("kernel-crash", "mali_c55_isp_enable_streams", "IS_ERR(isp->remote_src)", "false"),
                List.of(
                        "params-lost",
                        "mali_c55_params_aexp_hist",
                        "disable_val = MALI_C55_AEXP_IHIST_DISABLE;",
                        "disable_val = MALI_C55_AEXP_HIST_DISABLE;"),
                List.of(
                        "scaler-step",
                        "mali_c55_rsz_program_resizer",
                        "crop->width * MALI_C55_RSZ_SCALER_FACTOR",
                        "(u32)(crop->width * MALI_C55_RSZ_SCALER_FACTOR)"),
                List.of(
                        "memory-input-blanking",
                        "rzv2h_ivc_format_configure",
                        "RZV2H_IVC_AXIRX_BLANK_FIELD_VBLANK, FIELD_PREP",
                        "~0, FIELD_PREP"));
        ReviewedSeries series = new ReviewedSeries(folder);
        for (List<String> fix : fixes) {
            series.replace(fix.get(1), fix.get(2), fix.get(3))
                    .commit("Undo a fix in " + fix.get(1))
                    .undo()
                    .commit("Fix " + fix.get(1));
        }

        JsonNode patches = series.review(1, "--shrink", "0");

        for (int i = 0; i < fixes.size(); i++) {
            String rule = fixes.get(i).get(0);
            assertThat(findings(patches.get(2 * i), "new")).anyMatch(each -> each.startsWith(rule));
            assertThat(findings(patches.get(2 * i + 1), "fixed")).anyMatch(each -> each.startsWith(rule));
            assertThat(findings(patches.get(2 * i + 1), "new")).isEmpty();
        }
    }

    /** Nothing but the review looks for them. The last is CVE-2026-53380. */
    @Test
    void eachPublicFixOfAnErrorPathOrALockIsFoundWhenItIsUndone() throws Exception {
        List<List<String>> fixes = List.of(
                List.of("runtime-pm-leak", "mali_c55_probe", "pm_runtime_disable(&pdev->dev);", ""),
                List.of("registration-leak", "mali_c55_probe", "of_reserved_mem_device_release(dev);", ""),
                List.of("power-left-on", "__mali_c55_power_on", "__mali_c55_power_off(mali_c55);", ""),
                List.of("power-left-on", "mali_c55_runtime_resume", "__mali_c55_power_off(mali_c55);", ""),
                List.of("kernel-", "mali_c55_params_buf_prepare", "if (!config)", "if (false)"),
                List.of("kernel-", "mali_c55_stats_cpu_read", "if (!dst)", "if (false)"),
                List.of(
                        "data-race",
                        "rzv2h_ivc_transfer_buffer",
                        "list_del(&buf->queue); ivc->buffers.curr = buf; }",
                        "}\n\tlist_del(&buf->queue);\n\tivc->buffers.curr = buf;"));
        for (List<String> fix : fixes) {
            Path own = Files.createTempDirectory(folder, "fix");
            JsonNode patch = new ReviewedSeries(own)
                    .replace(fix.get(1), fix.get(2), fix.get(3))
                    .commit("Undo a fix")
                    .review(1, "--first")
                    .get(0);

            assertThat(findings(patch, "new")).as("%s", fix).anyMatch(each -> each.startsWith(fix.get(0)));
        }
    }

    /** Each is our own small edit, of a kind that has been mailed to the list. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        a cure | mali_c55_cap_dev_format_configure | mali_c55_cap_dev_write( | mali_c55_cap_dev_write(cap_dev, MALI_C55_REG_CS_CONV_CONFIG, 0); mali_c55_cap_dev_write( | pass | Cures conversion-mismatch
        a new refusal | mali_c55_vb2_start_streaming | guard(mutex) | if (!media_pad_remote_pad_first(&cap_dev->pad)) { mali_c55_cap_dev_return_buffers(cap_dev, VB2_BUF_STATE_QUEUED); return -ENOLINK; } guard(mutex) | changed | STREAMON on an unlinked node is refused with ENOLINK
        another default | mali_c55_tpg_init_controls | 0, 3, | 0, 2, | changed | TEST_PATTERN
        a wrong first number | mali_c55_isp_enable_streams | frame_sequence = 0 | frame_sequence = 7 | fail | has the sequence 7, and not 0
        half a cure | mali_c55_stats_start_streaming | ret = pm_runtime | guard(mutex)(&mali_c55->isp.capture_lock); ret = pm_runtime | pass | Does not cure unlocked-start
        """)
    void eachKindOfPatchGetsItsVerdict(
            String kind, String function, String before, String after, String verdict, String words) throws Exception {
        new ReviewedSeries(folder)
                .replace(function, before, after)
                .commit(kind)
                .review(verdict.equals("pass") ? 0 : verdict.equals("fail") ? 1 : 3);

        assertThat(Files.readString(folder.resolve("out/summary.txt")).replaceAll("\\s+", " "))
                .startsWith(verdict.toUpperCase(Locale.ROOT))
                .contains(words);
    }

    @Test
    void aNewBlockAWarningAndABrokenBuildAreEachTold() throws Exception {
        ReviewedSeries series = new ReviewedSeries(folder)
                .in(HEADER, "\tMALI_C55_PARAM_BLOCK_GAMMA_DS,\n", "$0\tMALI_C55_PARAM_BLOCK_OFFSET,\n")
                .in(
                        HEADER,
                        "#define MALI_C55_PARAMS_MAX_SIZE\\s+\\\\\\s+\\(",
                        "struct mali_c55_params_offset {\n\tstruct v4l2_isp_params_block_header header;\n\t__u32 offset;\n\t__u8 spare;\n};\n$0sizeof(struct mali_c55_params_offset) + ")
                .everywhere("static const mali_c55_params_handler mali_c55_params_handlers\\[] = \\{", """
                    static void mali_c55_params_offset(struct mali_c55 *mali_c55, union mali_c55_params_block block)
                    {
                    \tconst struct mali_c55_params_offset *params = (const void *)block.data;
                    \tint unread;

                    \tunread = params->spare;
                    \tif (params->offset == 77)
                    \t\treturn;
                    \tmali_c55_ctx_write(mali_c55, MALI_C55_REG_DIGITAL_GAIN_OFFSET, params->offset);
                    }

                    $0
                    \t[MALI_C55_PARAM_BLOCK_OFFSET] = &mali_c55_params_offset,""")
                .everywhere(
                        "mali_c55_params_block_types_info\\[] = \\{",
                        "$0\n\t[MALI_C55_PARAM_BLOCK_OFFSET] = { .size = sizeof(struct mali_c55_params_offset) },")
                .commit("Add a block")
                .replace("mali_c55_isp_stop", "mali_c55_write(", "undeclared++; mali_c55_write(")
                .commit("Break the build");

        JsonNode patches = series.review(1);

        assertThat(patches.at("/0/findings").toString())
                .contains("params-member-lost", "spare of block OFFSET", "params-not-disabled");
        assertThat(patches.at("/0/notes").toString())
                .contains("new block OFFSET, offset: reaches digital_gain.offset", "spare: changes no register");
        assertThat(patches.at("/0/compiler").toString()).contains("unread");
        assertThat(patches.at("/0/lines_not_run")).hasSize(1);
        assertThat(patches.at("/1/builds").asBoolean()).isFalse();
        assertThat(patches.at("/1/compiler").toString()).contains("mali-c55-isp.c", "undeclared");
    }
}
