package c55.driver.graph;

/** One end of a link. It prints as media-ctl writes it. */
public record Pad(Entity entity, int index, boolean isSource) {
    @Override
    public String toString() {
        return entity + ":" + index;
    }
}
