package c55.driver.stream;

import c55.driver.v4l2.IoctlException;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;

/** Keeps a device powered while anyone uses it, and for two seconds after. It stands for {@code
 * pm_runtime_resume_and_get} and {@code pm_runtime_put_autosuspend}. */
final class RuntimePower {
    static final long AUTOSUSPEND_NANOS = 2_000_000_000L;

    private final Device device;
    private final Platform platform;
    private final Runnable onResume;
    private int users;
    private long uses;
    private boolean on;

    RuntimePower(Device device, Platform platform, Runnable onResume) {
        this.device = device;
        this.platform = platform;
        this.onResume = onResume;
    }

    boolean isOn() {
        return on;
    }

    boolean isInUse() {
        return users > 0;
    }

    void get() {
        users++;
        uses++;
        if (!on) {
            on = true;
            device.power(true);
            onResume.run();
        }
    }

    /** Takes the power, and gives it up again if a check fails. */
    void getIf(Runnable check) {
        get();
        try {
            check.run();
        } catch (IoctlException refused) {
            put();
            throw refused;
        }
    }

    void put() {
        long lastUse = uses;
        if (--users == 0) {
            platform.after(AUTOSUSPEND_NANOS, () -> {
                if (uses == lastUse) {
                    on = false;
                    device.power(false);
                }
            });
        }
    }
}
