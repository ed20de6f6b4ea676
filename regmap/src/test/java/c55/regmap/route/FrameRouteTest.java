package c55.regmap.route;

import static c55.regmap.C55.TOP;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import c55.regmap.Stage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameRouteTest {
    private final RegisterImage bank = RegisterImage.resetBank();
    private final FrameRoute route = new FrameRoute(bank::get, -1);

    @ParameterizedTest
    @CsvSource({
        "0, 0, PROCESSED, PROCESSED, true, true",
        "0, 1, PROCESSED, PROCESSED, false, true",
        "1, 0, BYPASS, OFF, false, false",
        "1, 1, PROCESSED, PROCESSED, false, true",
        "2, 0, BYPASS, PROCESSED, true, true",
        "3, 0, BYPASS, PROCESSED, true, true",
        "3, 1, BYPASS, PROCESSED, false, true"
    })
    void theBypassModeAndTheKindOfInputDecide(
            int mode, int rgb, FrameRoute.Feed fr, FrameRoute.Feed ds, boolean demosaic, boolean ccm) {
        bank.set(TOP.ispProcessingFrBypassMode, mode);
        bank.set(TOP.ispRawBypass, rgb);
        assertThat(List.of(route.feed(Pipe.FR), route.feed(Pipe.DS), route.runs(Stage.DEMOSAIC), route.runs(Stage.CCM)))
                .containsExactly(fr, ds, demosaic, ccm);
        assertThat(route.runs(Pipe.FR, PipeStage.GAMMA)).isEqualTo(fr == FrameRoute.Feed.PROCESSED);
    }

    @Test
    void whatIsNotFittedDoesNotRun() {
        FrameRoute bare = new FrameRoute(bank::get, 0);
        assertThat(List.of(route.runs(Stage.SINTER), route.runs(Pipe.FR, PipeStage.SCALER)))
                .containsOnly(true);
        assertThat(List.of(bare.runs(Stage.SINTER), bare.runs(Pipe.FR, PipeStage.SCALER)))
                .containsOnly(false);
        assertThat(bare.feed(Pipe.DS)).isEqualTo(FrameRoute.Feed.OFF);
    }
}
