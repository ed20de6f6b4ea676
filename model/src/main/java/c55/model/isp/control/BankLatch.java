package c55.model.isp.control;

import static c55.regmap.C55.AEXP_HIST_STATS_MEM;
import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_DBG;
import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static c55.regmap.C55.MULTI_CTX;

import c55.model.device.RegisterFile;
import c55.model.soc.SocProfile;
import c55.regmap.Bank;
import c55.regmap.RegisterImage;
import c55.regmap.Window;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks the bank for each frame, copies it, and keeps it locked until the frame has left. */
public final class BankLatch {
    /** The global registers and the scalers' coefficient memories, which a frame also reads just once. */
    private static final Window SHARED = new Window("shared", 0, AEXP_HIST_STATS_MEM.address());

    private final RegisterImage registers;
    private final boolean pongFitted;
    private final RegisterImage latched = new RegisterImage(CONFIG_WINDOW);
    private final RegisterImage shared = new RegisterImage(SHARED);
    private Bank inTurn = Bank.PING;
    private @Nullable Bank locked;

    /** The banks that software has called ready since a frame last took them. */
    private final Set<Bank> ready = EnumSet.noneOf(Bank.class);

    BankLatch(RegisterFile file, SocProfile profile) {
        registers = file.state();
        for (Bank bank : Bank.values()) {
            file.onWrite(MULTI_CTX.configDone, bank, done -> {
                if (done != 0) {
                    ready.add(bank);
                }
            });
        }
        pongFitted = profile.has(ISP_GLOBAL_PARAMETER_STATUS.pongConfigFitted);
    }

    /** The locked bank, if a write of these words would touch it. */
    public @Nullable Bank lockAgainst(int offset, int words) {
        Bank bank = locked;
        if (bank == null || registers.isSet(ISP_GLOBAL_DBG.unlockConfigSpace)) {
            return null;
        }
        return CONFIG_WINDOW.overlaps(offset - bank.offset(), words) ? bank : null;
    }

    /** The bank that a frame starting now would take. */
    Bank next() {
        if (!pongFitted) {
            return Bank.PING;
        }
        return registers.isSet(ISP_GLOBAL.mcuOverrideConfigSelect)
                ? Bank.selectedBy(registers.get(ISP_GLOBAL.mcuPingPongConfigSelect))
                : inTurn;
    }

    Bank latch() {
        Bank bank = next();
        inTurn = bank.other();
        locked = bank;
        System.arraycopy(
                registers.words(),
                (CONFIG_WINDOW.address() + bank.offset()) / 4,
                latched.words(),
                0,
                CONFIG_WINDOW.words());
        System.arraycopy(registers.words(), 0, shared.words(), 0, SHARED.words());
        registers.set(ISP_GLOBAL.pingPongConfigSelect, bank.selectValue());
        registers.set(bank == Bank.PING ? ISP_GLOBAL.pingLocked : ISP_GLOBAL.pongLocked, 1);
        return bank;
    }

    /** Uses up the bank's {@code config_done}. Returns whether multi-context mode wanted one, and it had none. */
    boolean missesHandOver(Bank bank) {
        return !ready.remove(bank) && shared.isSet(ISP_GLOBAL.multiContextMode);
    }

    RegisterImage latched() {
        return latched;
    }

    RegisterImage shared() {
        return shared;
    }

    void unlock() {
        locked = null;
        registers.set(ISP_GLOBAL.pingLocked, 0);
        registers.set(ISP_GLOBAL.pongLocked, 0);
    }

    void reset() {
        unlock();
        inTurn = Bank.PING;
        ready.clear();
    }
}
