package c55.testbench.rules;

import static c55.regmap.C55.FR_SCALER;
import static c55.regmap.C55.IRIDIX;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.MESH_SHADING_MEM;
import static c55.regmap.C55.TEMPER;
import static c55.regmap.C55.TEMPER_DMA;
import static c55.regmap.C55.TOP;
import static c55.testbench.check.Fidelity.INFERRED;
import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.rules.LatchRule.ofBank;

import c55.regmap.Bank;
import c55.regmap.C55.ConfigSelect;
import c55.regmap.C55.MeshScale;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.Stage;
import c55.testbench.check.ChipState;
import c55.testbench.check.Latch;
import c55.testbench.check.Rule;
import c55.testbench.check.Severity;
import java.util.List;

/** Stages that are switched on without what they need. */
final class StageRules {
    static final List<LatchRule> ALL = List.of(
            ofBank(
                    Rule.error(
                            "not-fitted",
                            STATED,
                            "this SoC does not have the block, so nothing happens",
                            "test isp_global_parameter_status first"),
                    StageRules::fitted),
            ofBank(
                    Rule.error(
                            "mesh-table-empty",
                            INFERRED,
                            "every gain is 0, and the picture is black",
                            "write the mesh before you enable it"),
                    StageRules::mesh),
            ofBank(
                    Rule.error(
                            "temper-no-buffer",
                            INFERRED,
                            "Temper reads and writes its reference frame at address 0",
                            "give it a buffer, or clear both of its DMA switches"),
                    (rule, latch) -> temper(rule, latch, true)),
            ofBank(
                    Rule.warning(
                            "temper-dma-left-on",
                            INFERRED,
                            "Temper is off, but Linux does not trust that to stop its DMA, which points at address 0",
                            "clear both DMA switches, which are set after reset"),
                    (rule, latch) -> temper(rule, latch, false)),
            ofBank(
                    new Rule(
                            "iridix-on-reset-values",
                            Severity.NOTE,
                            STATED,
                            "its gain changes the exposure behind the back of the control loop",
                            "tune it, or set top.bypass_iridix"),
                    StageRules::iridix));

    private StageRules() {}

    private static void fitted(Rule rule, Latch latch) {
        ChipState chip = latch.chip();
        for (Stage stage : Stage.ALL) {
            // Some are on after reset, so only a deliberate write counts.
            if (!chip.has(stage)
                    && stage.enable != null
                    && latch.wasSet(stage.enable)
                    && latch.isSet(stage.enable)
                    && !latch.isSet(stage.bypass)) {
                latch.flag(rule, stage.enable, stage + " is not fitted");
            }
        }
        if (!chip.has(ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe) && latch.writes(Plane.DS_Y)) {
            latch.flag(rule, Plane.DS_Y.writer.frameWriteOn, "the ds pipe is not fitted");
        }
        if (!chip.has(Pipe.FR.scalerFitted())
                && latch.wasSet(FR_SCALER.owidth)
                && !latch.isSet(Pipe.FR.bypassScaler())) {
            latch.flag(rule, FR_SCALER.owidth, "the fr scaler is not fitted");
        }
        if (!chip.has(ISP_GLOBAL_PARAMETER_STATUS.pongConfigFitted)
                && latch.isSet(ISP_GLOBAL.mcuOverrideConfigSelect)
                && latch.get(ISP_GLOBAL.mcuPingPongConfigSelect) == ConfigSelect.PONG
                && chip.isConfigured(Bank.PONG)) {
            latch.flag(rule, ISP_GLOBAL.mcuPingPongConfigSelect, "pong is not fitted");
        }
    }

    private static void mesh(Rule rule, Latch latch) {
        // In the scales that start at 1, a coefficient of 0 is a gain of 1.
        if (latch.runs(Stage.MESH_SHADING)
                && latch.get(MESH_SHADING.meshScale) < MeshScale.GAIN_1_2
                && latch.isAllZero(MESH_SHADING_MEM)) {
            latch.flag(rule, MESH_SHADING.enable, MESH_SHADING_MEM + " holds only zeros");
        }
    }

    private static void temper(Rule rule, Latch latch, boolean running) {
        if (latch.chip().has(Stage.TEMPER) && latch.runs(Stage.TEMPER) == running) {
            if (latch.isSet(TEMPER_DMA.frameWriteOnDma) && !latch.isSet(TEMPER_DMA.bankBaseWriter)) {
                latch.flag(rule, TEMPER_DMA.frameWriteOnDma, TEMPER_DMA.bankBaseWriter + " is 0", TEMPER.enable);
            } else if (latch.isSet(TEMPER_DMA.frameReadOnDma) && !latch.isSet(TEMPER_DMA.bankBaseReader)) {
                latch.flag(rule, TEMPER_DMA.frameReadOnDma, TEMPER_DMA.bankBaseReader + " is 0", TEMPER.enable);
            }
        }
    }

    private static void iridix(Rule rule, Latch latch) {
        if (latch.runs(Stage.IRIDIX) && IRIDIX.fields().stream().allMatch(field -> latch.get(field) == field.reset())) {
            latch.flag(rule, TOP.bypassIridix, "Iridix has never been tuned");
        }
    }
}
