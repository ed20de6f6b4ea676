package c55.driver.stream;

/** Whatever feeds the ISP, as {@code v4l2_subdev_enable_streams} reaches it. */
interface VideoSource {
    /** Called before the shadow is first copied. */
    default void prepare() {}

    /** Called once the input port runs. */
    void start();

    void stop();

    /** Whether no frame will come until the driver asks for one. */
    default boolean isAtRest() {
        return false;
    }
}
