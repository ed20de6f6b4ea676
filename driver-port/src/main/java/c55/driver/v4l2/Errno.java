package c55.driver.v4l2;

/** The error numbers that the driver returns, with Linux's values. */
public enum Errno {
    EAGAIN(11),
    ENOMEM(12),
    EACCES(13),
    EBUSY(16),
    EINVAL(22),
    ENOTTY(25),
    EPIPE(32),
    ERANGE(34),
    ENOLINK(67),
    ENOTUNIQ(76),
    ETIMEDOUT(110),
    EALREADY(114),
    ENOENT(2);

    private final int number;

    Errno(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }

    public IoctlException because(String cause) {
        return new IoctlException(this, cause);
    }
}
