package c55.testbench.run;

import c55.driver.v4l2.Quirk;
import c55.model.soc.Fault;
import c55.model.soc.FrameSource;
import c55.model.soc.SocProfile;
import c55.regmap.RegisterMap;
import c55.testbench.check.Check;
import c55.testbench.frames.InputPath;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a run.
 *
 * @param scenario null to capture {@code outputs} directly
 * @param frames how many to capture; in a scenario, the count for a capture command that gives none
 * @param params the k-th governs frame k
 * @param reportSubject the heading of {@code report.html}, or null for no report
 */
public record RunOptions(
        @Nullable Path scenario,
        boolean strict,
        FrameSource source,
        InputPath path,
        List<DirectCapture.Output> outputs,
        long frames,
        List<byte[]> params,
        boolean auto,
        Set<Quirk> quirks,
        SocProfile profile,
        Map<Fault, List<Long>> faults,
        Map<RegisterMap.Element, Integer> fields,
        List<Check> checks,
        Set<String> silenced,
        OptionalLong noiseSeed,
        int threads,
        BufferRecorder.Detail detail,
        @Nullable String reportSubject,
        Path out,
        @Nullable Path vcd,
        @Nullable Path vector) {}
