package c55.benchmarks;

/** The empty Java program that short commands are timed beside. */
final class Nothing {
    private Nothing() {}

    public static void main(String[] args) {}
}
