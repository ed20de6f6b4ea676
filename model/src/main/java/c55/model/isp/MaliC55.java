package c55.model.isp;

import static c55.regmap.C55.ID;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;
import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;

import c55.model.device.PoweredDevice;
import c55.model.device.RegisterFile;
import c55.model.device.Surroundings;
import c55.model.device.VideoFrame;
import c55.model.device.VideoSink;
import c55.model.isp.control.Alarms;
import c55.model.isp.control.FrameSequencer;
import c55.model.isp.control.InputPort;
import c55.model.isp.control.InterruptController;
import c55.model.isp.control.PixelEngine;
import c55.model.isp.control.VideoGenerator;
import c55.model.soc.SocProfile;
import c55.regmap.Bank;
import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.Scaling;
import java.util.function.Function;

/** The ISP: its control plane joined to a datapath. */
public final class MaliC55 extends PoweredDevice implements VideoSink {
    private final InterruptController interrupts;
    private final Alarms alarms;
    private final FrameSequencer sequencer;
    private final InputPort port;
    private final VideoGenerator generator;
    private final PixelEngine pixels;

    public MaliC55(Surroundings soc, Function<RegisterFile, PixelEngine> datapath) {
        super(C55.MAP, soc);
        tieIdentity(soc.profile());
        interrupts = new InterruptController(soc, file, line);
        alarms = new Alarms(file, interrupts, soc.listener());
        pixels = datapath.apply(file);
        sequencer = new FrameSequencer(soc, file, interrupts, alarms, pixels);
        port = new InputPort(soc, file, sequencer, interrupts);
        generator = new VideoGenerator(soc.clock(), file, port, sequencer.banks());
        soc.memory().onAccess(sequencer::beforeMemoryAccess);
        file.onChange(ISP_GLOBAL.globalFsmReset, held -> {
            file.state().set(ISP_GLOBAL_MONITOR.globalFsmRstStatus, held);
            sequencer.reset();
            port.reset();
            interrupts.reset();
        });
    }

    public FrameSequencer sequencer() {
        return sequencer;
    }

    public PixelEngine pixels() {
        return pixels;
    }

    @Override
    public long accept(VideoFrame frame) {
        return port.accept(frame);
    }

    @Override
    protected boolean acceptsWrite(int offset, int words) {
        Bank locked = sequencer.banks().lockAgainst(offset, words);
        if (locked != null) {
            alarms.lockedWrite(locked);
        }
        return locked == null;
    }

    @Override
    protected void powerDown() {
        sequencer.reset();
        port.reset();
        generator.reset();
        interrupts.reset();
    }

    private void tieIdentity(SocProfile profile) {
        file.tie(ID.product, profile.product());
        file.tie(ID.version, profile.version());
        file.tie(ID.revision, profile.revision());
        file.tie(ISP_GLOBAL_PARAMETER_STATUS.scalerCoefSets, Scaling.SETS);
        for (Field field : ISP_GLOBAL_PARAMETER_STATUS.fields()) {
            if (field.width() == 1) {
                file.tie(field, field.extract(profile.capabilities()));
            }
        }
    }
}
