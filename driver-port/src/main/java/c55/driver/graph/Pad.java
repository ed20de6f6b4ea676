package c55.driver.graph;

/** One end of a link: {@code struct media_pad}. It prints as media-ctl writes it. */
public record Pad(Entity entity, int index, boolean isSource) {
    @Override
    public String toString() {
        return entity + ":" + index;
    }
}
