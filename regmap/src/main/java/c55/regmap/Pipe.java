package c55.regmap;

import static c55.regmap.C55.DS1_CROP;
import static c55.regmap.C55.DS1_CS_CONV;
import static c55.regmap.C55.DS1_CS_CONV_DITHER;
import static c55.regmap.C55.DS1_GAMMA_RGB;
import static c55.regmap.C55.DS1_GAMMA_RGB_MEM;
import static c55.regmap.C55.DS1_SCALER;
import static c55.regmap.C55.DS1_SCALER_HFILT_COEFMEM;
import static c55.regmap.C55.DS1_SCALER_VFILT_COEFMEM;
import static c55.regmap.C55.DS1_SHARPEN;
import static c55.regmap.C55.FR_CROP;
import static c55.regmap.C55.FR_CS_CONV;
import static c55.regmap.C55.FR_CS_CONV_DITHER;
import static c55.regmap.C55.FR_GAMMA_RGB;
import static c55.regmap.C55.FR_GAMMA_RGB_MEM;
import static c55.regmap.C55.FR_SCALER;
import static c55.regmap.C55.FR_SCALER_HFILT_COEFMEM;
import static c55.regmap.C55.FR_SCALER_VFILT_COEFMEM;
import static c55.regmap.C55.FR_SHARPEN;
import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static c55.regmap.C55.TOP;

import c55.regmap.C55.CropBlock;
import c55.regmap.C55.CsConvBlock;
import c55.regmap.C55.CsConvDitherBlock;
import c55.regmap.C55.GammaRgbBlock;
import c55.regmap.C55.ScalerBlock;
import c55.regmap.C55.SharpenBlock;
import java.util.List;

/** The two output pipes, each with the blocks and bits that belong to it. */
@SuppressWarnings("ImmutableEnumChecker") // The blocks are complete before their class is.
public enum Pipe {
    /** Full resolution. */
    FR(FR_CROP, FR_SCALER, FR_GAMMA_RGB, FR_SHARPEN, FR_CS_CONV, FR_CS_CONV_DITHER),
    /** Downscale. */
    DS(DS1_CROP, DS1_SCALER, DS1_GAMMA_RGB, DS1_SHARPEN, DS1_CS_CONV, DS1_CS_CONV_DITHER);

    public static final List<Pipe> ALL = List.of(values());

    public final CropBlock crop;
    public final ScalerBlock scaler;
    public final GammaRgbBlock gamma;
    public final SharpenBlock sharpen;
    public final CsConvBlock csConv;
    public final CsConvDitherBlock dither;

    Pipe(
            CropBlock crop,
            ScalerBlock scaler,
            GammaRgbBlock gamma,
            SharpenBlock sharpen,
            CsConvBlock csConv,
            CsConvDitherBlock dither) {
        this.crop = crop;
        this.scaler = scaler;
        this.gamma = gamma;
        this.sharpen = sharpen;
        this.csConv = csConv;
        this.dither = dither;
    }

    public Field bypassCrop() {
        return this == FR ? TOP.bypassFrCrop : TOP.bypassDs1Crop;
    }

    public Field bypassScaler() {
        return this == FR ? TOP.bypassFrScaler : TOP.bypassDs1Scaler;
    }

    public Field bypassGamma() {
        return this == FR ? TOP.bypassFrGammaRgb : TOP.bypassDs1GammaRgb;
    }

    public Field bypassSharpen() {
        return this == FR ? TOP.bypassFrSharpen : TOP.bypassDs1Sharpen;
    }

    public Field bypassCsConv() {
        return this == FR ? TOP.bypassFrCsConv : TOP.bypassDs1CsConv;
    }

    /** The RGB-to-YUV coefficients, row by row. */
    public List<Field> conversionMatrix() {
        CsConvBlock c = csConv;
        return List.of(
                c.coefft11,
                c.coefft12,
                c.coefft13,
                c.coefft21,
                c.coefft22,
                c.coefft23,
                c.coefft31,
                c.coefft32,
                c.coefft33);
    }

    public Field gammaMemory() {
        return this == FR ? FR_GAMMA_RGB_MEM : DS1_GAMMA_RGB_MEM;
    }

    public Field horizontalCoefficients() {
        return this == FR ? FR_SCALER_HFILT_COEFMEM : DS1_SCALER_HFILT_COEFMEM;
    }

    public Field verticalCoefficients() {
        return this == FR ? FR_SCALER_VFILT_COEFMEM : DS1_SCALER_VFILT_COEFMEM;
    }

    /** The capability bit that says whether this pipe has a scaler. */
    public Field scalerFitted() {
        return this == FR ? ISP_GLOBAL_PARAMETER_STATUS.frscalerFitted : ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe;
    }

    public Plane y() {
        return this == FR ? Plane.FR_Y : Plane.DS_Y;
    }

    public Plane uv() {
        return this == FR ? Plane.FR_UV : Plane.DS_UV;
    }

    @Override
    public String toString() {
        return this == FR ? "fr" : "ds";
    }
}
