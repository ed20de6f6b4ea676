package c55.cli;

import java.util.stream.DoubleStream;

/** CIEDE2000, as Sharma, Wu and Dalal (2005) set it out. */
final class ColourDifference {
    private ColourDifference() {}

    static double linear(int srgb) {
        double v = srgb / 255.0;
        return v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4);
    }

    static double luminance(double[] rgb) {
        return 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
    }

    /** Of linear sRGB, under D65. */
    static double[] lab(double[] rgb) {
        double[] f = DoubleStream.of(
                        (0.4124 * rgb[0] + 0.3576 * rgb[1] + 0.1805 * rgb[2]) / 0.9505,
                        luminance(rgb),
                        (0.0193 * rgb[0] + 0.1192 * rgb[1] + 0.9505 * rgb[2]) / 1.089)
                .map(t -> t > 216.0 / 24389 ? Math.cbrt(t) : (24389.0 / 27 * t + 16) / 116)
                .toArray();
        return new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
    }

    static double between(double[] one, double[] other) {
        double stretch = 1.5 - 0.5 * saturation((Math.hypot(one[1], one[2]) + Math.hypot(other[1], other[2])) / 2);
        double c1 = Math.hypot(stretch * one[1], one[2]);
        double c2 = Math.hypot(stretch * other[1], other[2]);
        double h1 = Math.toDegrees(Math.atan2(one[2], stretch * one[1]));
        double turn = Math.IEEEremainder(Math.toDegrees(Math.atan2(other[2], stretch * other[1])) - h1, 360);
        double hue = (h1 + turn / 2 + 720) % 360;
        double chroma = (c1 + c2) / 2;
        double fromGrey = Math.pow((one[0] + other[0]) / 2 - 50, 2);
        double t = 1 - 0.17 * cos(hue - 30) + 0.24 * cos(2 * hue) + 0.32 * cos(3 * hue + 6) - 0.2 * cos(4 * hue - 63);
        double l = (other[0] - one[0]) / (1 + 0.015 * fromGrey / Math.sqrt(20 + fromGrey));
        double c = (c2 - c1) / (1 + 0.045 * chroma);
        double h = 2 * Math.sqrt(c1 * c2) * Math.sin(Math.toRadians(turn / 2)) / (1 + 0.015 * chroma * t);
        double rotation =
                -2 * saturation(chroma) * Math.sin(Math.toRadians(60 * Math.exp(-Math.pow((hue - 275) / 25, 2))));
        return Math.sqrt(l * l + c * c + h * h + rotation * c * h);
    }

    private static double saturation(double chroma) {
        return Math.sqrt(Math.pow(chroma, 7) / (Math.pow(chroma, 7) + Math.pow(25, 7)));
    }

    private static double cos(double degrees) {
        return Math.cos(Math.toRadians(degrees));
    }
}
