package c55.driver.v4l2;

import c55.regmap.Size;

/** What a subdevice's pad carries. It prints as media-ctl writes it. */
public record PadFormat(BusCode code, Size size) {
    public PadFormat withCode(BusCode newCode) {
        return new PadFormat(newCode, size);
    }

    public PadFormat withSize(Size newSize) {
        return new PadFormat(code, newSize);
    }

    @Override
    public String toString() {
        return code + "/" + size;
    }
}
