package c55.driver.stream;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static java.util.Objects.requireNonNull;

import c55.driver.params.ParamsParser;
import c55.driver.params.ParamsTranslation;
import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The params queue. A buffer is checked and copied when it is queued, so its user cannot change it afterwards.
 * It stands for {@code mali_c55_params_buf_prepare} and {@code mali_c55_params_write_config}. */
final class ParamsFeed {
    final ActiveBuffers buffers;

    private final IspHardware isp;
    private final Sequencing sequencing;
    private final Map<Integer, List<ParamsBlock>> copies = new HashMap<>();
    private @Nullable Buffer applied;

    ParamsFeed(IspHardware isp, Sequencing sequencing) {
        this.isp = isp;
        this.sequencing = sequencing;
        buffers = new ActiveBuffers(isp.platform, false);
    }

    void prepare(Buffer buffer) {
        ParamsParser.checkLength(buffer.bytesUsed(), isp.quirks);
        copies.put(
                buffer.index(),
                ParamsParser.parse(
                        Span.of(buffer.plane(0).slice(0, buffer.bytesUsed()).toArray()), isp.quirks));
    }

    /** Applies the next buffer, if there is one, to the shadow. */
    void applyNext() {
        applied = buffers.take();
        if (applied != null) {
            for (ParamsBlock block : requireNonNull(copies.get(applied.index()))) {
                if (block.type() != BlockType.GAMMA_DS
                        || ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe.extract(isp.capabilities()) != 0) {
                    ParamsTranslation.translate(
                            block,
                            isp.quirks,
                            (field, index, value, member, memberIndex) -> isp.shadow.set(field, index, value));
                }
            }
        }
    }

    /** Returns the buffer just applied, now that the first frame it governs is known. */
    void governs(long frame) {
        if (applied != null) {
            buffers.complete(applied, sequencing.of(frame), frame);
            applied = null;
        }
    }
}
