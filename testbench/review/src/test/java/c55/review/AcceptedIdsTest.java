package c55.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcceptedIdsTest {
    @TempDir
    Path folder;

    @Test
    void aFileAsItIsReallySavedGivesItsIds() throws IOException {
        Path file = Files.writeString(
                folder.resolve("ids"),
                "\ufeff# meant\r\n\r\n  Answer-Changed-1A2B3  the pattern\r\nbuffer-changed-00000: grey");

        assertThat(AcceptedIds.of(List.of(file.toString(), "call-fails-fffff, data-race-12345")))
                .containsExactly("answer-changed-1a2b3", "buffer-changed-00000", "call-fails-fffff", "data-race-12345");
    }

    @Test
    void whatIsNoIdIsRefusedWithItsPlace() throws IOException {
        Path file = Files.writeString(folder.resolve("ids"), "answer-changed-1a2b3\nMy list\n");

        assertThatThrownBy(() -> AcceptedIds.of(List.of(file.toString()))).hasMessageContainingAll("ids:2", "#");
        assertThatThrownBy(() -> AcceptedIds.of(List.of("answer-changed"))).hasMessageContaining("no file, and no ID");
    }
}
