package c55.testbench.auto;

import c55.model.soc.FrameSource;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.input.Levels;

/** Takes the sensor's pedestal away. If it is not known, the darkest pixels are taken to be black. */
record AutoBlackLevel(boolean known) implements Algorithm {
    /** Fewer pixels than this may be dead ones. */
    private static final double DARKEST_SHARE = 0.0005;

    /** No sensor's pedestal is higher, so a picture with nothing dark in it is not crushed. */
    private static final double MOST = 0.125;

    @Override
    public Settings process(StatsBuffer stats, Settings used, Settings wanted) {
        return known
                ? wanted
                : wanted.withLevels(Levels.even(Math.min(new LevelCounts(stats).quantile(DARKEST_SHARE), MOST)));
    }

    @Override
    public void prepare(Settings settings, boolean first, ParamsBuilder params) {
        int[] black = settings.levels().black().stream()
                .mapToInt(level -> (int) Math.scalb(level, FrameSource.SAMPLE_BITS))
                .toArray();
        params.sensorOffs().chan00(black[0]).chan01(black[1]).chan10(black[2]).chan11(black[3]);
    }
}
