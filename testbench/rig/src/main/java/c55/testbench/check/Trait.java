package c55.testbench.check;

/** How the search and the review treat a rule's findings. */
public enum Trait {
    /** It tells of the driver even while calls fail, or threads are held for longer than a frame. Only these count then. */
    GRAVE,
    /** No further frame comes, so it hides what a session would have shown after it. */
    STALLS,
    /** Programs see it only in sequence numbers. */
    OF_SEQUENCE_NUMBERS,
    /** Programs see it only on the statistics node. */
    OF_STATISTICS,
    /** It leaves the kernel unfit for another session. */
    SPOILS,
    /** It has damaged the kernel, so calls that fail afterwards mean nothing. */
    DAMAGES,
    /** The kernel reports it. Of a session's reports, the later ones most likely follow from the first. */
    REPORTED_BY_KERNEL,
    /** An object is left behind. That most likely keeps others too. */
    LEAVES_AN_OBJECT,
    /** It judges the parameters that a program chose, and not what the driver made of them. */
    TUNING,
    /** A program can ask for it, and a random one does. */
    ASKED_FOR,
    /** Findings with different subjects are different mistakes, even in one function. */
    SEVERAL_IN_A_FUNCTION,
    /** Its line is that of a hold or a failure, which can be in many places. */
    PLACELESS
}
