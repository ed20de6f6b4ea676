package c55.search.suite;

import static c55.linux.GuestBoard.MEMORY;
import static c55.linux.GuestBoard.SENSOR;
import static c55.search.suite.CallRound.FR;
import static c55.search.suite.CallRound.resizerOf;

import c55.calls.Step;
import c55.driver.v4l2.PixelFormat;
import c55.linux.GuestBoard;
import c55.linux.GuestSetup;
import c55.linux.SessionFile;
import c55.linux.build.Revision;
import c55.model.soc.SocProfile;
import c55.regmap.Size;
import c55.regmap.uapi.BlockType;
import c55.testbench.params.KernelHeader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Every session that one revision is given. */
public record ReviewSuite(List<Case> cases, List<NewBlock> newBlocks) {
    public static final String COMPLIANCE = "v4l2-compliance";
    private static final String OWN = "also ";

    /**
     * The user's own come last.
     *
     * @param changed the files that the series changes
     * @param hasCompliance whether the guest has that program
     */
    public static ReviewSuite of(
            Revision revision, Collection<String> changed, List<Case> also, boolean hasCompliance) {
        KernelHeader header = KernelHeader.of(revision::read);
        Parameters parameters =
                new Parameters(BlockType.ALL.stream().filter(header::has).toList());
        List<Case> cases = new ArrayList<>(List.of(
                Case.of("parameters", SENSOR, parameters.rounds()).as(Case.Kind.UNTUNED),
                Case.of("questions", SENSOR, Questions.ofIsp()),
                Case.of("orders", SENSOR, Lives.orders()),
                Case.of("formats", SENSOR, Pictures.formats()),
                Case.of(
                        "memory",
                        MEMORY,
                        joined(Questions.ofInputBlock(), Pictures.fromMemory(), Lives.inputBlockLeaves())),
                Case.of("rzv2h", GuestBoard.RZV2H, Pictures.onRzv2h()),
                Case.of("buffers", SENSOR, joined(Lives.buffers(), Lives.rebinds(Lives::everyNode))),
                Case.of("geometry", SENSOR, joined(Pictures.geometry(), Pictures.patterns(), Pictures.window())),
                Case.of("successions", SENSOR, joined(Successions.ofFormats(), Successions.ofRoutes()))
                        .as(Case.Kind.SEARCHED),
                Case.of("mishaps", SENSOR, Lives.mishaps()).as(Case.Kind.SEARCHED),
                Case.of("at-once", SENSOR.atOnce(), List.of(FailureScene.works(SENSOR)))
                        .as(Case.Kind.SEARCHED),
                Case.of(
                                "no-ds",
                                SENSOR.on(SocProfile.NO_DS),
                                joined(List.of(parameters.once(frAlone())), Lives.rebinds(ReviewSuite::frAlone)))
                        .as(Case.Kind.UNTUNED),
                Case.of(
                        "no-fr-scaler",
                        SENSOR.on(SocProfile.NO_FR_SCALER).with(GuestSetup.Trigger.EDGE),
                        List.of(frAlone().compose(resizerOf(FR), Size.MIN).stream(1), Lives.everyNode().stream(2)))));
        if (hasCompliance) {
            cases.add(Case.running(COMPLIANCE, MEMORY, COMPLIANCE, "--media-device", "/dev/media0"));
        }
        cases.addAll(Cameras.neededBy(changed, hasCompliance));
        Lives.provocations()
                .forEach((name, steps) ->
                        cases.add(Case.of(name, SENSOR, List.of(steps)).as(Case.Kind.DOUBTFUL)));
        List<NewBlock> blocks = header.newBlocks().stream().map(NewBlock::new).toList();
        blocks.forEach(block -> cases.add(block.toCase()));
        cases.addAll(also);
        return new ReviewSuite(cases, blocks);
    }

    /** A patch must also keep its parent's sessions working, and each block that it adds is tried as a new one. */
    public ReviewSuite after(ReviewSuite parents, List<KernelHeader.Block> added) {
        List<NewBlock> blocks = Stream.concat(newBlocks.stream(), added.stream().map(NewBlock::new))
                .distinct()
                .toList();
        Stream<Case> kept = parents.cases.stream().filter(session -> session.kind() != Case.Kind.NEW_BLOCK);
        return new ReviewSuite(
                Stream.of(kept, blocks.stream().map(NewBlock::toCase), cases.stream())
                        .flatMap(part -> part)
                        .distinct()
                        .toList(),
                blocks);
    }

    /** The user's files of calls and scripts. Each is named without its folder, since the name goes into mail. */
    public static List<Case> own(List<Path> files) {
        Set<String> names = new HashSet<>();
        List<Case> cases = new ArrayList<>();
        for (Path file : files) {
            String name = OWN + file.getFileName();
            cases.add(Case.of(names.add(name) ? name : name + " " + (cases.size() + 1), SessionFile.read(file)));
        }
        return cases;
    }

    public static boolean isUsers(Case session) {
        return session.name().startsWith(OWN);
    }

    private static CallRound frAlone() {
        return new CallRound().fromSensor().picture(FR, PixelFormat.RGB565);
    }

    @SafeVarargs
    private static List<List<Step>> joined(List<List<Step>>... parts) {
        List<List<Step>> rounds = new ArrayList<>();
        for (List<List<Step>> part : parts) {
            rounds.addAll(part);
        }
        return rounds;
    }
}
