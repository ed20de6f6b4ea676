package c55.model;

import static c55.regmap.C55.TOP;
import static org.assertj.core.api.Assertions.assertThat;

import c55.model.soc.LineListener;
import c55.regmap.Pipe;
import c55.spec.terms.Picture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalerWorkTest {
    /** A line buffer that is too shallow gives the right bytes, but computes the trunk several times over. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void scalingReadsEachInputRowOnce(int ratio) {
        int[] reads = new int[96];
        Picture picture = BareChip.mosaic(96, reads.length, (x, y) -> 0);
        LineListener counter = new LineListener() {
            @Override
            public void stage(String stage, Line line) {
                reads[line.y()] += stage.equals("input") ? 1 : 0;
            }
        };
        try (BareChip chip = new BareChip(picture, builder -> builder.onLines(counter))) {
            Pipe ds = Pipe.DS;
            chip.set(TOP.ispDownscalePipeDisable, 0)
                    .set(ds.bypassScaler(), 0)
                    .set(ds.bypassSharpen(), 0)
                    .set(ds.bypassCsConv(), 0);
            chip.set(ds.scaler.owidth, 96 / ratio)
                    .set(ds.scaler.oheight, 96 / ratio)
                    .set(ds.scaler.hfiltTinc, ratio << 20)
                    .set(ds.scaler.vfiltTinc, ratio << 20);
            chip.set(ds.sharpen.enable, 1)
                    .set(ds.csConv.enableFilter, 1)
                    .set(ds.csConv.enableVerticalDownsample, 1)
                    .frame();
        }
        assertThat(reads).containsOnly(1);
    }
}
