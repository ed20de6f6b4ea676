package c55.regmap.generator;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Turns the descriptions into Java at build time. Arguments: the description folder and the source root. */
public final class Generator {
    private Generator() {}

    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[1]);
        YAMLMapper yaml = YAMLMapper.builder()
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .build();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(args[0]), "*.yaml")) {
            for (Path file : files) {
                JsonNode description = yaml.readTree(file.toFile());
                List<JavaFile> sources = description.has("structs")
                        ? new StructSource(description).files()
                        : List.of(new MapSource(description).file());
                for (JavaFile source : sources) {
                    source.writeUnder(root);
                }
            }
        }
    }
}
