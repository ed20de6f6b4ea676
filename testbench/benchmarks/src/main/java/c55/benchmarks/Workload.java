package c55.benchmarks;

import c55.regmap.Size;

/** What is streamed. Each is the standard job with one thing changed. */
public enum Workload {
    STANDARD,
    ONE_THREAD,
    SCALED,
    EVERY_STAGE,
    LARGEST,
    TIMING_ONLY;

    static final Size SIZE = new Size(1920, 1080);
    static final int THREADS = 2;

    Size size() {
        return this == LARGEST ? Size.MAX : SIZE;
    }
}
