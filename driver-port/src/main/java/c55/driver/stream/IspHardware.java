package c55.driver.stream;

import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.ID;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_DBG;
import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;
import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;

import c55.driver.v4l2.Errno;
import c55.driver.v4l2.Quirk;
import c55.regmap.Bank;
import c55.regmap.C55.Irq;
import c55.regmap.C55.ModeRequest;
import c55.regmap.C55.ModeStatus;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;
import c55.regmap.wire.RegisterBus;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ISP as the rest of the driver uses it: power, the input port, and the shadow copy that feeds its two banks.
 * It stands for {@code mali_c55_check_hwcfg}, {@code __mali_c55_power_on}, {@code mali_c55_config_write} and {@code
 * mali_c55_isp_stop}. */
public final class IspHardware {
    private static final Logger LOG = LoggerFactory.getLogger(IspHardware.class);

    /** The sources that the handler deals with. */
    static final int HANDLED =
            Irq.ISP_START | Irq.ISP_DONE | Irq.FR_Y_DONE | Irq.FR_UV_DONE | Irq.DS_Y_DONE | Irq.DS_UV_DONE;

    final RegisterBus registers;
    final Platform platform;
    final Set<Quirk> quirks;
    final RuntimePower power;

    /** Every change of configuration goes here, and reaches the chip when the whole of it is copied to a bank. */
    final RegisterImage shadow = new RegisterImage(CONFIG_WINDOW);

    /** The scalers whose coefficient memories have been filled since power-on. */
    private final Set<Pipe> coefficientsLoaded = EnumSet.noneOf(Pipe.class);

    private final Map<RegisterMap.Element, Integer> overrides = new LinkedHashMap<>();
    private final Map<RegisterMap.Element, Integer> coefficients = new HashMap<>();
    private final int version;
    private final int capabilities;

    /** Probes the chip. */
    public IspHardware(Device device, Platform platform, Set<Quirk> quirks) {
        this.platform = platform;
        this.quirks = quirks;
        registers = device.registers();
        power = new RuntimePower(device, platform, this::resume);
        power.get();
        int product = registers.get(ID.product);
        version = registers.get(ID.version);
        LOG.debug("found Mali-C55 {}.{}.{}", product, version, registers.get(ID.revision));
        capabilities = registers.read(ISP_GLOBAL_PARAMETER_STATUS.base());
        registers.copyFrom(CONFIG_WINDOW.address(), shadow.words(), 0, CONFIG_WINDOW.words());
        power.put();
        if (ISP_GLOBAL_PARAMETER_STATUS.pongConfigFitted.extract(capabilities) == 0) {
            throw Errno.EINVAL.because("the driver needs the pong configuration space, and this SoC does not have it");
        }
        if (quirks.contains(Quirk.FIRST_SUSPEND_NEEDED)) {
            // Linux has no interrupt until it has been suspended, which on a board happens while it boots.
            platform.sleep(RuntimePower.AUTOSUSPEND_NANOS + 1_000_000);
        }
    }

    public int version() {
        return version;
    }

    public int capabilities() {
        return capabilities;
    }

    public void override(RegisterMap.Element element, int value) {
        (CONFIG_WINDOW.contains(element.field().address()) ? overrides : coefficients).put(element, value);
    }

    /** Fills a scaler's coefficient memories with our design, or with what overrides it. */
    void loadCoefficients(Pipe pipe) {
        boolean everyTime = quirks.contains(Quirk.REDUNDANT_ACCESSES);
        if (!coefficientsLoaded.add(pipe) && !everyTime) {
            return;
        }
        Field across = pipe.horizontalCoefficients();
        Field down = pipe.verticalCoefficients();
        int[] horizontal = overridden(across, ScalerCoefficients.HORIZONTAL);
        int[] vertical = overridden(down, ScalerCoefficients.VERTICAL);
        if (!everyTime) {
            registers.copyTo(across.address(), horizontal, 0, horizontal.length);
            registers.copyTo(down.address(), vertical, 0, vertical.length);
            return;
        }
        for (int word = 0; word < horizontal.length; word++) {
            registers.write(across.address() + 4 * word, horizontal[word]);
            registers.write(down.address() + 4 * word, vertical[word]);
        }
    }

    private int[] overridden(Field memory, int[] design) {
        RegisterImage image = new RegisterImage(memory.window());
        System.arraycopy(design, 0, image.words(), 0, design.length);
        coefficients.forEach((element, value) -> {
            if (element.field().equals(memory)) {
                image.set(memory, element.index(), value);
            }
        });
        return Arrays.copyOf(image.words(), design.length);
    }

    void acknowledge(int sources) {
        registers.put(ISP_GLOBAL_INTERRUPT.clearVector, sources);
        registers.put(ISP_GLOBAL_INTERRUPT.clear, 1);
        registers.put(ISP_GLOBAL_INTERRUPT.clear, 0);
    }

    void copyShadowTo(Bank bank) {
        overrides.forEach((element, value) -> shadow.set(element.field(), element.index(), value));
        registers.copyTo(CONFIG_WINDOW.address() + bank.offset(), shadow.words(), 0, CONFIG_WINDOW.words());
    }

    void select(Bank bank) {
        registers.update(ISP_GLOBAL.mcuPingPongConfigSelect, bank.selectValue());
    }

    /** Returns whether the input port got there in time. */
    boolean request(int mode) {
        registers.put(INPUT_PORT.modeRequest, mode);
        int wanted = mode == ModeRequest.SAFE_START ? ModeStatus.RUNNING : ModeStatus.STOPPED;
        return Poll.until(
                platform,
                quirks.contains(Quirk.SHORT_TIMEOUT) ? Poll.LINUX_TIMEOUT_NANOS : Poll.FRAME_TIMEOUT_NANOS,
                () -> registers.get(INPUT_PORT.modeStatus) == wanted);
    }

    /** On return no DMA is in progress, even if the frame had to be cut off. Linux only gives up. */
    void stop() {
        if (!request(ModeRequest.SAFE_STOP) && !quirks.contains(Quirk.SHORT_TIMEOUT)) {
            LOG.warn("the ISP did not stop in time, so its state machines are being reset");
            registers.update(ISP_GLOBAL.globalFsmReset, 1);
            registers.update(ISP_GLOBAL.globalFsmReset, 0);
        }
    }

    private void resume() {
        coefficientsLoaded.clear();
        registers.update(ISP_GLOBAL.mcuOverrideConfigSelect, 1);
        registers.put(ISP_GLOBAL_INTERRUPT.maskVector, -1);
        acknowledge(-1);
        int masked = quirks.contains(Quirk.REDUNDANT_ACCESSES) ? registers.get(ISP_GLOBAL_INTERRUPT.maskVector) : -1;
        registers.put(ISP_GLOBAL_INTERRUPT.maskVector, masked & ~HANDLED);
        stop();
        if (!quirks.contains(Quirk.COUNTS_INTERRUPTS)) {
            // Interrupts merge when the handler is late, so only the chip's own count can number frames.
            registers.put(ISP_GLOBAL_DBG.modeEn, 1);
        }
    }
}
