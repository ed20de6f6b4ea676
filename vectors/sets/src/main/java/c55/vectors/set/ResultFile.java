package c55.vectors.set;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.io.InputFile;
import c55.io.LineReader;
import c55.io.ScratchFolder;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Someone else's result for one output: raw bytes, or 32-bit words as {@code $writememh} leaves them. */
public final class ResultFile {
    private static final Pattern COMMENT = Pattern.compile("(//|#).*");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    private static final Pattern WORD = Pattern.compile("(?:0[xX])?(\\p{XDigit}{1,8})");

    private static final Pattern UNKNOWN = Pattern.compile("[\\p{XDigit}xXzZ]{1,8}");

    private ResultFile() {}

    /** {@code unknown} gets the numbers of the words that have an x or a z. */
    static byte @Nullable [] read(Path folder, Manifest.Output output, BitSet unknown) {
        Path raw = folder.resolve(output.name() + ".bin");
        Path hex = folder.resolve(output.name() + ".hex");
        if (Files.exists(raw)) {
            return InputFile.read(
                    raw, (int) Math.min(Integer.MAX_VALUE - 16, 4L * output.bytes() + 4096), "this result");
        }
        return Files.exists(hex) ? words(hex, hex, output.bytes(), unknown) : null;
    }

    /** Up to this many bytes of whole words, in hex if the file's name says so. */
    public static byte[] read(Path file, int mostBytes) {
        if (InputFile.isStandardInput(file)) {
            return fromStandardInput(file, mostBytes);
        }
        byte[] bytes = file.toString().toLowerCase(Locale.ROOT).endsWith(".hex")
                ? words(file, file, mostBytes, null)
                : InputFile.read(file, mostBytes, "these samples");
        if (bytes.length % 4 != 0) {
            throw new InputException(
                    file + ": is not whole 32-bit words; if it is text, give it a name that ends in .hex");
        }
        return bytes;
    }

    /** It has no name to go by. No sample fills its word, so raw words have a zero byte, which text has not. */
    private static byte[] fromStandardInput(Path file, int mostBytes) {
        byte[] bytes =
                InputFile.read(file, (int) Math.min(Integer.MAX_VALUE - 16, 16L * mostBytes + 4096), "these samples");
        try (ScratchFolder scratch = ScratchFolder.temporary()) {
            if (IntStream.range(0, bytes.length).noneMatch(at -> bytes[at] == 0)) {
                return words(Files.write(scratch.resolve("words"), bytes), file, mostBytes, null);
            }
        } catch (IOException failure) {
            throw InputException.reading(file, failure);
        }
        if (bytes.length > mostBytes || bytes.length % 4 != 0) {
            throw new InputException(file + ": has " + bytes.length + " bytes, which is not up to " + mostBytes / 4
                    + " whole 32-bit words; check --size");
        }
        return bytes;
    }

    private static byte[] words(Path stored, Path file, int expectedBytes, @Nullable BitSet unknown) {
        ByteBuffer bytes = ByteBuffer.allocate(expectedBytes + 8).order(LITTLE_ENDIAN);
        try (LineReader lines = new LineReader(stored, file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                for (String word :
                        SPACE.split(COMMENT.matcher(line).replaceFirst("").strip(), -1)) {
                    Matcher number = WORD.matcher(word);
                    if (number.matches() && bytes.remaining() >= 4) {
                        bytes.putInt(Integer.parseUnsignedInt(number.group(1), 16));
                    } else if (unknown != null && UNKNOWN.matcher(word).matches() && bytes.remaining() >= 4) {
                        unknown.set(bytes.position() / 4);
                        bytes.putInt(0);
                    } else if (!word.isEmpty()
                            && !(word.matches("@\\p{XDigit}{1,8}")
                                    && Long.parseLong(word.substring(1), 16) * 4 == bytes.position())) {
                        throw InputException.at(
                                file,
                                lines.number(),
                                bytes.remaining() < 4
                                        ? "there are more than the " + expectedBytes
                                                + " bytes expected; write only the output"
                                        : "'" + word + "' is not the next 32-bit word in hex; write every word"
                                                + (unknown == null ? ", with no x or z" : ""));
                    }
                }
            }
        }
        return Arrays.copyOf(
                bytes.array(),
                bytes.position() - expectedBytes == (-expectedBytes & 3) ? expectedBytes : bytes.position());
    }
}
