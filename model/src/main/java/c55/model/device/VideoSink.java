package c55.model.device;

/** The ISP's video input. */
@FunctionalInterface
public interface VideoSink {
    /** The frame's first pixel arrives now. Returns the cycle at which its last line ends, blanking included. */
    long accept(VideoFrame frame);
}
