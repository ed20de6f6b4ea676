package c55.model.hgt;

import c55.regmap.HueAreas;

/** For each hue, the area that it belongs to first, and what it adds to that area and to the next. */
final class HueWeights {
    private static final int HUES = 256;
    private static final int FULL = 16;

    final int[] area = new int[HUES];
    final int[] weight = new int[HUES];
    final int[] nextWeight = new int[HUES];

    /** The document rounds both weights of an overlap down. The hardware's test suite makes them add up to 16. */
    HueWeights(HueAreas areas, boolean roundsAsDocumented) {
        for (int n = 0; n < HueAreas.AREAS; n++) {
            int width = Math.floorMod(areas.lower(n + 1) - areas.upper(n), HUES);
            width = width == 0 && n == HueAreas.AREAS - 1 && areas.lower(0) <= areas.upper(0) ? HUES : width;
            for (int step = 1; step < width; step++) {
                int falling = (FULL * (width - step) + (roundsAsDocumented ? 0 : width - 1)) / width;
                set((areas.upper(n) + step) % HUES, n, falling, FULL * step / width);
            }
        }
        // Centres are laid from the highest down, so that a shared bound ends up in the lower area.
        boolean wraps = areas.lower(0) > areas.upper(0);
        for (int hue = areas.lower(0); wraps && hue < HUES; hue++) {
            set(hue, 0, FULL, 0);
        }
        for (int n = HueAreas.AREAS - 1; n >= 0; n--) {
            for (int hue = n == 0 && wraps ? 0 : areas.lower(n); hue <= areas.upper(n); hue++) {
                set(hue, n, FULL, 0);
            }
        }
    }

    private void set(int hue, int first, int toFirst, int toNext) {
        area[hue] = first;
        weight[hue] = toFirst;
        nextWeight[hue] = toNext;
    }
}
