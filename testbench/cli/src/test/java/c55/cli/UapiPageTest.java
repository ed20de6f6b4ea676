package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.params.ParamsTranslation;
import c55.driver.v4l2.Quirk;
import c55.fixtures.Checkout;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UapiPageTest {
    @Test
    void thePageIsMadeFromTheDescription() throws IOException {
        Path page = Checkout.ROOT.resolve("docs/uapi.md");
        String made = Cli.ok("regs export --format uapi-reference").out();
        if (Boolean.getBoolean("c55.docs.update")) {
            Files.writeString(page, made);
        }

        assertThat(page).as("run the tests with -Dc55.docs.update=true").hasContent(made);
        assertThat(made).doesNotContain("` |  |");
    }

    @Test
    void eachMembersFieldIsWhereTheDriverPutsIt() {
        Map<Member, String> first = new HashMap<>();
        for (BlockType type : BlockType.ALL) {
            ParamsBlock block = new ParamsBlock(
                    type,
                    new ParamsBuilder()
                            .add(type, ParamsBlock.ENABLE, type.struct().sizeBytes()));
            ParamsTranslation.translate(
                    block,
                    Quirk.DOCUMENTED,
                    (field, index, value, member, element) -> first.putIfAbsent(member, field.toString()));
        }

        assertThat(BlockType.ALL.stream().flatMap(type -> type.struct().scalars().stream()))
                .allSatisfy(member -> assertThat(member.note().field()).isEqualTo(first.get(member)));
    }
}
