package c55.driver.graph;

/** A connection from a source pad to a sink pad: {@code struct media_link}. */
public final class Link {
    private final Pad source;
    private final Pad sink;
    private final boolean immutable;
    boolean enabled;

    Link(Pad source, Pad sink, boolean enabled, boolean immutable) {
        this.source = source;
        this.sink = sink;
        this.enabled = enabled;
        this.immutable = immutable;
    }

    public Pad source() {
        return source;
    }

    public Pad sink() {
        return sink;
    }

    public boolean isEnabled() {
        return enabled;
    }

    public boolean isImmutable() {
        return immutable;
    }

    /** The line that enables or disables it. */
    public String command(boolean enable) {
        return "media-ctl -l \"" + this + (enable ? "[1]\"" : "[0]\"");
    }

    @Override
    public String toString() {
        return source + "->" + sink;
    }
}
