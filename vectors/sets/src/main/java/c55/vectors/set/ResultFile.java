package c55.vectors.set;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.io.InputFile;
import c55.io.LineReader;
import c55.vectors.files.InputException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Someone else's result for one output: raw bytes, or 32-bit words as {@code $writememh} leaves them. */
public final class ResultFile {
    private ResultFile() {}

    static byte @Nullable [] read(Path folder, Manifest.Output output) {
        Path raw = folder.resolve(output.name() + ".bin");
        Path hex = folder.resolve(output.name() + ".hex");
        if (Files.exists(raw)) {
            return InputFile.read(
                    raw, (int) Math.min(Integer.MAX_VALUE - 16, 4L * output.bytes() + 4096), "this result");
        }
        return Files.exists(hex) ? words(hex, output.bytes()) : null;
    }

    /** Up to this many bytes of whole words, in hex if the file's name says so. */
    public static byte[] read(Path file, int mostBytes) {
        byte[] bytes = file.toString().toLowerCase(Locale.ROOT).endsWith(".hex")
                ? words(file, mostBytes)
                : InputFile.read(file, mostBytes, "these samples");
        if (bytes.length % 4 != 0) {
            throw new InputException(
                    file + ": is not whole 32-bit words; if it is text, give it a name that ends in .hex");
        }
        return bytes;
    }

    private static byte[] words(Path file, int expectedBytes) {
        ByteBuffer bytes = ByteBuffer.allocate(expectedBytes + 8).order(LITTLE_ENDIAN);
        try (LineReader lines = new LineReader(file, file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                for (String word : line.replaceFirst("(//|#).*", "").strip().split("\\s+", -1)) {
                    if (word.matches("@\\p{XDigit}{1,8}")
                            && Long.parseLong(word.substring(1), 16) * 4 == bytes.position()) {
                        continue;
                    }
                    if (word.matches("(0[xX])?\\p{XDigit}{1,8}") && bytes.remaining() >= 4) {
                        bytes.putInt(Integer.parseUnsignedInt(word.replaceFirst("0[xX]", ""), 16));
                    } else if (!word.isEmpty()) {
                        throw InputException.at(
                                file,
                                lines.number(),
                                bytes.remaining() < 4
                                        ? "there are more than the " + expectedBytes
                                                + " bytes expected; write only the output"
                                        : "'" + word
                                                + "' is not the next 32-bit word in hex; write every word, with no x or z");
                    }
                }
            }
        }
        return Arrays.copyOf(
                bytes.array(),
                bytes.position() - expectedBytes == (-expectedBytes & 3) ? expectedBytes : bytes.position());
    }
}
