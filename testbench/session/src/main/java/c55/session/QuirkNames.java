package c55.session;

import c55.driver.v4l2.Behaviour;
import c55.driver.v4l2.Quirk;
import c55.io.Names;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A driver's behaviour as users name it. */
public final class QuirkNames {
    private static final String OFF = "no-";

    private QuirkNames() {}

    /** Each change is a quirk to switch on, or with {@code no-} before it, one to switch off. */
    public static Set<Quirk> of(String driver, List<String> changes) {
        Set<Quirk> on = EnumSet.noneOf(Quirk.class);
        on.addAll((driver.strip().equalsIgnoreCase("upstream")
                        ? Behaviour.LINUX_6_19
                        : Names.require(driver, List.of(Behaviour.values()), "driver"))
                .quirks());
        for (String name : changes) {
            boolean off = name.startsWith(OFF);
            Quirk quirk = Names.require(off ? name.substring(OFF.length()) : name, List.of(Quirk.values()), "quirk");
            if (off) {
                on.remove(quirk);
            } else {
                on.add(quirk);
            }
        }
        return on;
    }
}
