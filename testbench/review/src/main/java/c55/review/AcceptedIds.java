package c55.review;

import c55.io.Text;
import c55.vectors.files.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads what {@code --accept} is given. */
public final class AcceptedIds {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9-]*-\\p{XDigit}{5}");

    private AcceptedIds() {}

    /** Each is a file with an ID at the start of each line, or else one or more IDs with commas between them. */
    public static Set<String> of(List<String> given) {
        Set<String> ids = new TreeSet<>();
        for (String each : given) {
            if (Files.exists(Path.of(each))) {
                ids.addAll(read(Path.of(each)));
                continue;
            }
            for (String word : each.toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*", -1)) {
                if (!ID.matcher(word).matches()) {
                    throw new InputException("--accept: '" + each
                            + "' is no file, and no ID such as answer-changed-1a2b3; copy the ID from the summary");
                }
                ids.add(word);
            }
        }
        return ids;
    }

    private static List<String> read(Path file) {
        List<String> lines = Text.read(file, "a list of IDs").lines().toList();
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String word = lines.get(i)
                    .replaceFirst("#.*", "")
                    .strip()
                    .split("[\\s,:;]", 2)[0]
                    .toLowerCase(Locale.ROOT);
            if (!word.isEmpty() && !ID.matcher(word).matches()) {
                throw InputException.at(
                        file,
                        i + 1,
                        "does not start with an ID such as answer-changed-1a2b3; put # before a title or a comment");
            }
            ids.add(word);
        }
        return ids.stream().filter(id -> !id.isEmpty()).toList();
    }
}
