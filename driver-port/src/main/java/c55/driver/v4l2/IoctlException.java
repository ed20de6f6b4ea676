package c55.driver.v4l2;

/** A refused call. Unlike the kernel's, it says why. */
public final class IoctlException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Errno errno;

    IoctlException(Errno errno, String cause) {
        super(errno + ": " + cause);
        this.errno = errno;
    }

    public Errno errno() {
        return errno;
    }
}
