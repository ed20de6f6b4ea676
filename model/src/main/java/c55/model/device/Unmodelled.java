package c55.model.device;

import c55.model.soc.ChipListener;
import c55.regmap.Field;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says, once each, which features are switched on that the model leaves out. */
public final class Unmodelled {
    private static final Logger LOG = LoggerFactory.getLogger(Unmodelled.class);

    private final ChipListener listener;
    private final Set<String> reported = new HashSet<>();

    public Unmodelled(ChipListener listener) {
        this.listener = listener;
    }

    public void report(Field field, int value, String consequence) {
        String feature = field + " is " + field.describe(value) + ": not modelled: " + consequence;
        if (reported.add(feature)) {
            LOG.warn("{}", feature);
            listener.notModelled(feature);
        }
    }
}
