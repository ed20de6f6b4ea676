package c55.linux.compare;

import c55.model.soc.SocProfile;
import java.util.List;

/** One session, as Linux took it at the times that the port chose. */
record Trial(Script script, SocProfile soc, List<Long> times, Transcript port, Transcript linux) {
    List<Differences.Difference> differences() {
        return Differences.between(script, port, linux);
    }
}
