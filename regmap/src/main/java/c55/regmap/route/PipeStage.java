package c55.regmap.route;

import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Stage;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The stages of each output pipe, in the order that pixels meet them. {@link Stage} has those that come before. */
public enum PipeStage {
    CROP(12, 0, Pipe::bypassCrop, pipe -> pipe.crop.enableCrop),
    SCALER(12, 0, Pipe::bypassScaler, null),
    GAMMA(12, 0, Pipe::bypassGamma, pipe -> pipe.gamma.enable),
    SHARPEN(12, 1, Pipe::bypassSharpen, pipe -> pipe.sharpen.enable),
    CS_CONV(10, 0, Pipe::bypassCsConv, null),
    DITHER(10, 0, Pipe::bypassCsConv, pipe -> pipe.dither.enableDither);

    /** Bits in each sample that it sends on. */
    public final int bits;

    /** Lines below its own that an output line needs. */
    public final int latencyLines;

    @SuppressWarnings("ImmutableEnumChecker") // It only names a field.
    private final Function<Pipe, Field> bypass;

    @SuppressWarnings("ImmutableEnumChecker")
    private final @Nullable Function<Pipe, Field> enable;

    PipeStage(int bits, int latencyLines, Function<Pipe, Field> bypass, @Nullable Function<Pipe, Field> enable) {
        this.bits = bits;
        this.latencyLines = latencyLines;
        this.bypass = bypass;
        this.enable = enable;
    }

    /** As listeners, reports and vectors call it. */
    public String nameIn(Pipe pipe) {
        return pipe + "_" + name().toLowerCase(Locale.ROOT);
    }

    Field bypass(Pipe pipe) {
        return bypass.apply(pipe);
    }

    @Nullable
    Field enable(Pipe pipe) {
        return enable == null ? null : enable.apply(pipe);
    }
}
