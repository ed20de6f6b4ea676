package c55.review;

import static java.util.stream.Collectors.joining;

import c55.driver.v4l2.PixelFormat;
import c55.io.Png;
import c55.judges.driver.TakenBuffer;
import c55.regmap.Size;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.pictures.PictureDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One buffer as the parent and the patch give it.
 *
 * @param words where the two differ, and by how much
 * @param pictures both as small PNGs, the parent's first, unless they are statistics
 */
public record BufferContrast(String words, List<byte[]> pictures) {
    private static final int MOST_WIDTH = 480;
    private static final int MOST_MEMBERS = 3;

    static BufferContrast of(TakenBuffer before, TakenBuffer after) {
        if (before.format().pixelFormat() == PixelFormat.MALI_C55_STATS) {
            return new BufferContrast(
                    ofStatistics(before.planes().get(0), after.planes().get(0)), List.of());
        }
        Size size = after.format().size();
        return new BufferContrast(
                before.format().size().equals(size)
                        ? ofPictures(decoder(before), decoder(after), size)
                        : "the picture is " + size + ", and was "
                                + before.format().size(),
                List.of(thumbnail(before), thumbnail(after)));
    }

    private static String ofPictures(PictureDecoder before, PictureDecoder after, Size size) {
        IntSummaryStatistics steps = new IntSummaryStatistics();
        IntSummaryStatistics columns = new IntSummaryStatistics();
        IntSummaryStatistics rows = new IntSummaryStatistics();
        byte[] was = new byte[3 * size.width()];
        byte[] now = new byte[was.length];
        for (int y = 0; y < size.height(); y++) {
            before.row(y, was);
            after.row(y, now);
            for (int x = 0; x < size.width(); x++) {
                int step = 0;
                for (int i = 3 * x; i < 3 * x + 3; i++) {
                    step = Math.max(step, Math.abs((was[i] & 0xff) - (now[i] & 0xff)));
                }
                if (step > 0) {
                    steps.accept(step);
                    columns.accept(x);
                    rows.accept(y);
                }
            }
        }
        long pixels = (long) size.width() * size.height();
        return steps.getCount() == 0
                ? "the pictures differ only in their lowest bits, or between their lines"
                : "%s of the %s pixels differ, from (%d,%d) to (%d,%d), by %d of 255 on average and %d at most"
                        .formatted(
                                100 * steps.getCount() < pixels
                                        ? steps.getCount()
                                        : 100 * steps.getCount() / pixels + "%",
                                size,
                                columns.getMin(),
                                rows.getMin(),
                                columns.getMax(),
                                rows.getMax(),
                                Math.round(steps.getAverage()),
                                steps.getMax());
    }

    private static String ofStatistics(Span before, Span after) {
        List<String> members = new ArrayList<>();
        for (Member member : StatsBuffer.STRUCT.members()) {
            long differing = IntStream.range(0, member.length())
                    .filter(i -> !Arrays.equals(
                            before.slice(member.offsetOf(i), member.elementBytes())
                                    .toArray(),
                            after.slice(member.offsetOf(i), member.elementBytes())
                                    .toArray()))
                    .count();
            if (differing > 0) {
                members.add(differing + " of " + member.length() + " in " + member.name());
            }
        }
        return "the entries that differ are "
                + members.stream()
                        .limit(MOST_MEMBERS)
                        .collect(joining(", ", "", members.size() > MOST_MEMBERS ? ", and more" : ""));
    }

    private static PictureDecoder decoder(TakenBuffer buffer) {
        return new PictureDecoder(buffer.format(), buffer.planes()::get);
    }

    private static byte[] thumbnail(TakenBuffer buffer) {
        Size size = buffer.format().size();
        int step = (size.width() + MOST_WIDTH - 1) / MOST_WIDTH;
        PictureDecoder picture = decoder(buffer);
        byte[] row = new byte[3 * size.width()];
        return Png.bytes(new Size(size.width() / step, Math.max(1, size.height() / step)), (y, rgb) -> {
            picture.row(y * step, row);
            IntStream.range(0, rgb.length).forEach(i -> rgb[i] = row[i / 3 * 3 * step + i % 3]);
        });
    }
}
