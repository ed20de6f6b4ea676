package c55.review.judging;

import static java.util.stream.Collectors.joining;

import c55.calls.Ioctl;
import c55.calls.Key;
import c55.calls.Step;
import c55.calls.Vocabulary;
import c55.driver.graph.Node;
import c55.io.Numbers;
import c55.linux.PortVocabulary;
import c55.testbench.params.ParamsGist;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A call, and what its session has done before it.
 *
 * @param isUnset whether it asks about an entity that no call has set yet, and so for a default
 * @param isUnlinked whether it is on a node whose link is disabled
 */
record Asked(Step.Call call, boolean isUnset, boolean isUnlinked) {
    private static final Set<String> UNSAID = Set.of("index", "bytesused", "brief", "dmabuf", "pad", "id");

    /** The same for each call that has the same reason to differ. */
    String subject() {
        return call.ioctl() + " on " + place()
                + control().map(name -> " " + name).orElse("")
                + gist().map(buffer -> " " + buffer.blocks()).orElse("") + (isOutOfRange() ? " out of range" : "");
    }

    /** With no payload and no hex. */
    String words() {
        List<Key> keys = call.ioctl().signature().keys();
        String values = IntStream.range(0, keys.size())
                .filter(i -> call.values().get(i) != 0
                        && (!UNSAID.contains(keys.get(i).name())
                                || (call.ioctl() == Ioctl.SUBDEV_ENUM_FRAME_SIZE
                                        && keys.get(i).name().equals("index"))))
                .mapToObj(i ->
                        keys.get(i) + "=" + spell(keys.get(i), call.values().get(i)))
                .collect(joining(" "));
        boolean hasPad = keys.stream().anyMatch(key -> key.name().equals("pad"));
        return call.ioctl() + control().map(name -> " of " + name).orElse("") + " on " + place()
                + (hasPad ? " pad " + call.number("pad") : "") + (values.isEmpty() ? "" : " (" + values + ")")
                + gist().map(buffer -> " of " + buffer.words() + ",").orElse("");
    }

    /** A code or a format that c55 does not know has no name. */
    static String spell(Key key, long value) {
        String text = PortVocabulary.WORDS.spell(key, value);
        return text.startsWith("0x") ? Numbers.hex(value, 1) : text;
    }

    Optional<Node> node() {
        return Node.named(call.entity());
    }

    boolean isOutOfRange() {
        return gist().filter(buffer -> !buffer.isInRange()).isPresent();
    }

    boolean startsUnlinked() {
        return isUnlinked && call.ioctl() == Ioctl.STREAMON;
    }

    /** What it asks a member to be, if it has that key. */
    OptionalLong wanted(String key) {
        return call.ioctl().signature().keys().stream()
                        .anyMatch(each -> each.name().equals(key))
                ? OptionalLong.of(call.number(key))
                : OptionalLong.empty();
    }

    private String place() {
        return startsUnlinked() ? "an unlinked node" : "'" + call.entity() + "'";
    }

    private Optional<ParamsGist> gist() {
        return call.payload().isEmpty()
                ? Optional.empty()
                : Optional.of(ParamsGist.of(HexFormat.of().parseHex(call.payload()), call.number("bytesused")));
    }

    private Optional<String> control() {
        return call.number("id") == 0
                ? Optional.empty()
                : Optional.of(PortVocabulary.WORDS.controls().stream()
                        .filter(control -> control.id() == call.number("id"))
                        .map(Vocabulary.Setting::name)
                        .findFirst()
                        .orElse("control " + Numbers.hex(call.number("id"), 1)));
    }
}
