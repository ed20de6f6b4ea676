package c55.search;

import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.build.BuildCache;
import c55.linux.build.BuildOrder;
import c55.linux.build.Built;
import c55.linux.build.Flavour;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.play.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** On real kernels. Only the first test is quick enough for CI. */
class ExplorerTest {
    private static final Explorer.Listener SILENT = new Explorer.Listener() {
        @Override
        public void step(String what) {}

        @Override
        public void played(int done, int sessions) {}
    };

    private static void on(Flavour flavour, BiConsumer<Explorer, Guests> work) {
        Built built = new BuildCache(BuildCache.usualFolder(), step -> {}).build(BuildOrder.packaged(null, flavour));
        try (Workers workers = new Workers(2, Duration.ofMinutes(2), Set.of());
                Guests guests = new Guests(workers, built)) {
            work.accept(new Explorer(guests, Set.of(), Map.of(), SILENT), guests);
        }
    }

    private static Focus on(String function) {
        return new Focus(Set.of(function), Set.of(), Set.of());
    }

    private static Sighting first(List<Played> played, String identity) {
        return played.stream()
                .flatMap(each -> each.headlines().stream())
                .filter(each -> each.identity().matches(identity))
                .findFirst()
                .orElseThrow();
    }

    @Test
    @Tag("linux")
    void theSweepFindsTheBrokenEndpointsPathAndNothingInAGoodOne() {
        on(Flavour.PLAIN, (explorer, guests) -> {
            Sighting leak = Confirmation.of(
                            first(explorer.failures(on("mali_c55_parse_endpoint")), "registration-leak.*"), guests, 300)
                    .orElseThrow();

            assertThat(leak.finding().message())
                    .contains("c55 failed v4l2_async_nf_add_fwnode_remote (in mali_c55_parse_endpoint");
            assertThat(leak.session().script().calls())
                    .extracting(Step.Call::ioctl)
                    .containsExactly(Ioctl.UNBIND, Ioctl.FAIL, Ioctl.BIND);
            assertThat(explorer.failures(on("mali_c55_isp_enable_streams")))
                    .as("each failure strikes, and leaves the next session a sound board")
                    .hasSizeGreaterThan(20)
                    .allSatisfy(each ->
                            assertThat(each.turns()).flatMap(Played.Turn::marks).hasSize(1));
            assertThat(explorer.failures(on("mali_c55_register_tpg")))
                    .hasSizeGreaterThan(8)
                    .allSatisfy(each -> assertThat(each.findings())
                            .allMatch(seen -> seen.rule().name().equals("interrupt-leak")));
        });
    }

    @Test
    @Tag("linux")
    void theUnlockedStartIsFoundAndComesAgainTwentyTimes() {
        on(Flavour.DEBUG, (explorer, guests) -> {
            Sighting race = Confirmation.of(
                            first(explorer.races(on("mali_c55_vb2_start_streaming")), "call-refused.*EALREADY"),
                            guests,
                            60)
                    .orElseThrow();

            assertThat(race.finding().message())
                    .containsPattern("was held for 45 ms, while others ran .*_start_streaming");
            assertThat(IntStream.range(0, 20).parallel().mapToObj(unused -> guests.alone(race.session())
                            .findings()))
                    .allSatisfy(findings -> assertThat(findings).contains(race.finding()));
        });
    }
}
