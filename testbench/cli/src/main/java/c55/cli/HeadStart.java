package c55.cli;

import c55.regmap.C55;
import c55.testbench.rules.Checks;
import c55.testbench.traces.FrameView;
import com.fasterxml.jackson.core.JsonFactory;

/** Builds the tables that every run needs on another core, while this one reads the arguments. */
final class HeadStart extends Thread {
    HeadStart() {
        super("c55-head-start");
        setDaemon(true);
    }

    /** Two threads that set up the same classes in different orders could each wait for the other. */
    void await() {
        try {
            join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void run() {
        C55.MAP.elementsAt(0);
        Checks.builtIn();
        FrameView.atReset();
        var unused = new JsonFactory();
    }
}
