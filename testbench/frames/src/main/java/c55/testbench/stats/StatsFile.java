package c55.testbench.stats;

import c55.io.InputFile;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.vectors.files.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a file of one or more C55S buffers, one after another, as a run or a board saves them. */
public final class StatsFile {
    /** Over half an hour of frames at 15 a second. */
    private static final int MAX_BUFFERS = 30_000;

    private StatsFile() {}

    public static List<StatsBuffer> read(Path file) {
        byte[] bytes = InputFile.read(file, MAX_BUFFERS * StatsBuffer.BYTES, "a statistics file");
        if (bytes.length == 0 || bytes.length % StatsBuffer.BYTES != 0) {
            throw new InputException(
                    file + ": has " + bytes.length + " bytes, but a C55S buffer has " + StatsBuffer.BYTES
                            + "; give a whole number of buffers from the stats node, such as stats-000000.bin");
        }
        Span all = Span.of(bytes);
        List<StatsBuffer> buffers = new ArrayList<>();
        for (int offset = 0; offset < bytes.length; offset += StatsBuffer.BYTES) {
            buffers.add(new StatsBuffer(all.slice(offset, StatsBuffer.BYTES)));
        }
        return buffers;
    }
}
