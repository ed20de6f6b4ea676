package c55.linux;

import c55.io.Names;
import c55.io.Numbers;
import c55.linux.build.TestedDriver;
import c55.vectors.files.InputException;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A property of a driver's node in the device tree. It is a flag, unless it has a number. */
public record DeviceProperty(TestedDriver driver, String name, OptionalLong number) {
    private static final Pattern FORM = Pattern.compile("([\\w-]+)\\h+([a-z][\\w,.+-]{0,63})(?:\\h*=\\h*(\\w+))?");

    /** From what {@link #toString} gives. */
    static DeviceProperty parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new InputException(
                    "a property is a driver and a name, as in mali-c55 wakeup-source, and may end in = and a number");
        }
        return new DeviceProperty(
                Names.require(parts.group(1), List.of(TestedDriver.values()), "driver"),
                parts.group(2),
                parts.group(3) == null
                        ? OptionalLong.empty()
                        : OptionalLong.of(Numbers.integer(parts.group(3), parts.group(2), 0, 0xffff_ffffL)));
    }

    /** Each node's label is its driver's prefix. */
    String source() {
        return "&" + driver.prefix + " { " + name + (number.isPresent() ? " = <" + number.getAsLong() + ">" : "")
                + "; };\n";
    }

    @Override
    public String toString() {
        return driver + " " + name + (number.isPresent() ? " = " + number.getAsLong() : "");
    }
}
