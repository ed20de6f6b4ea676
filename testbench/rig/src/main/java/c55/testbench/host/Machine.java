package c55.testbench.host;

import c55.driver.MaliC55Driver;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.v4l2.Quirk;
import c55.model.Board;
import c55.regmap.Cru;
import c55.regmap.Csi2;
import c55.testbench.frames.InputPath;
import java.util.Set;

/** A board with a processor on it, the driver probed, and room for applications. */
public final class Machine {
    private final Board board;
    private final Host host;
    private final MaliC55Driver driver;
    private final Applications applications;

    /** Whatever is to hear the probe must be listening to the board already. */
    public Machine(Board board, Set<Quirk> quirks) {
        this.board = board;
        host = new Host(board);
        driver = board.profile().wiredAsRzv2h()
                ? MaliC55Driver.probeRzv2h(
                        host,
                        board.isp(),
                        board.ivc(),
                        board.device(Csi2.MAP),
                        board.device(Cru.MAP),
                        board.sensor(),
                        quirks)
                : MaliC55Driver.probe(host, board.isp(), board.ivc(), board.sensor(), quirks);
        applications = new Applications(board, host, graph());
    }

    /** Sets the graph up for the board's source, with no node linked. */
    public void connect(InputPath path) {
        new GraphSetup(graph()).input(path, board.source().mode());
        graph().nodes().stream().filter(node -> node != Node.INPUT).forEach(node -> graph().setLink(
                        graph().linkOf(node), false));
    }

    public Board board() {
        return board;
    }

    public Host host() {
        return host;
    }

    public MaliC55Driver driver() {
        return driver;
    }

    public MediaGraph graph() {
        return driver.graph();
    }

    public Applications applications() {
        return applications;
    }

    /** The application that sends the board's source through the memory input. */
    public Application memoryFeeder() {
        return new MemoryFeeder(board.source(), () -> !board.isTimingOnly());
    }
}
