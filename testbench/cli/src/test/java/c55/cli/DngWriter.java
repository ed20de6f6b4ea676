package c55.cli;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Writes DNGs for tests, from the TIFF and DNG specifications. The mosaic is in a sub-directory, as cameras put it. */
final class DngWriter {
    static final int BYTE = 1;
    static final int SHORT = 3;
    static final int LONG = 4;

    private record Tag(int type, List<Integer> values) {}

    private final Map<Integer, Tag> tags = new TreeMap<>();
    private final ByteBuffer file;
    private final int width;
    private final int height;
    private final int bits;
    private final IntBinaryOperator sample;

    DngWriter(ByteOrder order, int width, int height, int bits, IntBinaryOperator sample) {
        this.width = width;
        this.height = height;
        this.bits = bits;
        this.sample = sample;
        file = ByteBuffer.allocate(4 * width * height + (1 << 16)).order(order);
        file.putShort((short) (order.equals(LITTLE_ENDIAN) ? 0x4949 : 0x4d4d))
                .putShort((short) 42)
                .putInt(0);
        tag(254, LONG, 0)
                .tag(256, LONG, width)
                .tag(257, LONG, height)
                .tag(258, SHORT, bits)
                .tag(259, SHORT, 1);
        tag(262, SHORT, 32803).tag(277, SHORT, 1).tag(33421, SHORT, 2, 2).tag(33422, BYTE, 1, 0, 2, 1);
    }

    DngWriter tag(int id, int type, int... values) {
        tags.put(id, new Tag(type, IntStream.of(values).boxed().toList()));
        return this;
    }

    DngWriter strips(int rows) {
        int[] offsets = IntStream.range(0, (height + rows - 1) / rows)
                .map(i -> block(0, i * rows, width, Math.min(rows, height - i * rows)))
                .toArray();
        return tag(273, LONG, offsets).tag(278, LONG, rows);
    }

    DngWriter tiles(int side) {
        int across = (width + side - 1) / side;
        int[] offsets = IntStream.range(0, across * ((height + side - 1) / side))
                .map(i -> block(i % across * side, i / across * side, side, side))
                .toArray();
        return tag(324, LONG, offsets).tag(322, LONG, side).tag(323, LONG, side);
    }

    /** ITU T.81's lossless process with the left neighbour as predictor, and five-bit codes for the 17 sizes of difference. */
    DngWriter losslessJpeg() {
        int start = file.position();
        file.put(HexFormat.of().parseHex("ffd8ffc3000b%02x%04x%04x01011100".formatted(bits, height, width)));
        file.put(HexFormat.of()
                .parseHex("ffc4002400" + "0000000011" + "00".repeat(11) + "000102030405060708090a0b0c0d0e0f10"
                        + "ffda0008010100010000"));
        StringBuilder code = new StringBuilder();
        for (int i = 0; i < width * height; i++) {
            int x = i % width;
            int y = i / width;
            int difference = sample.applyAsInt(x, y)
                    - (i == 0 ? 1 << (bits - 1) : x == 0 ? sample.applyAsInt(0, y - 1) : sample.applyAsInt(x - 1, y));
            int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
            code.append(binary(size, 5)).append(binary(difference < 0 ? difference - 1 : difference, size));
        }
        putBits(code, true);
        file.put((byte) 0xff).put((byte) 0xd9);
        return tag(259, SHORT, 7).tag(273, LONG, start).tag(278, LONG, height).tag(279, LONG, file.position() - start);
    }

    Path write(Path path) throws IOException {
        int mosaic = directory();
        tags.clear();
        tag(254, LONG, 1)
                .tag(256, LONG, 1)
                .tag(257, LONG, 1)
                .tag(258, SHORT, 8)
                .tag(262, SHORT, 1)
                .tag(273, LONG, 8);
        tag(271, 2, 'c', '5', '5', 0).tag(330, LONG, mosaic).tag(50706, BYTE, 1, 4, 0, 0);
        file.putInt(4, directory());
        return Files.write(path, Arrays.copyOf(file.array(), file.position()));
    }

    private int block(int left, int top, int columns, int rows) {
        int start = file.position();
        for (int y = top; y < top + rows; y++) {
            StringBuilder line = new StringBuilder();
            for (int x = left; x < left + columns; x++) {
                int value = x < width && y < height ? sample.applyAsInt(x, y) : 0;
                line.append(binary(
                        bits == 16 && file.order().equals(LITTLE_ENDIAN) ? Integer.reverseBytes(value) >>> 16 : value,
                        bits));
            }
            putBits(line, false);
        }
        return start;
    }

    private void putBits(StringBuilder digits, boolean stuffed) {
        digits.append("1".repeat(-digits.length() & 7));
        for (int i = 0; i < digits.length(); i += 8) {
            int value = Integer.parseInt(digits, i, i + 8, 2);
            file.put((byte) value);
            if (stuffed && value == 0xff) {
                file.put((byte) 0);
            }
        }
    }

    private static String binary(int value, int digits) {
        return Integer.toBinaryString(value | Integer.MIN_VALUE).substring(32 - digits);
    }

    private int directory() {
        int start = (file.position() + 1) & ~1;
        int spill = start + 6 + 12 * tags.size();
        file.position(start).putShort((short) tags.size());
        for (Map.Entry<Integer, Tag> entry : tags.entrySet()) {
            Tag tag = entry.getValue();
            int each = tag.type == LONG ? 4 : tag.type == SHORT ? 2 : 1;
            int next = file.position() + 12;
            file.putShort(entry.getKey().shortValue())
                    .putShort((short) tag.type)
                    .putInt(tag.values.size());
            if (each * tag.values.size() > 4) {
                file.putInt(spill).position(spill);
                spill += each * tag.values.size();
            }
            for (int value : tag.values) {
                switch (each) {
                    case 4 -> file.putInt(value);
                    case 2 -> file.putShort((short) value);
                    default -> file.put((byte) value);
                }
            }
            file.position(next);
        }
        file.position(spill);
        return start;
    }
}
