package c55.driver.stream;

import c55.regmap.wire.Device;

/** The devices that take an RZ/V2H's sensor to memory. */
public record CameraPath(Device csi2, Device cru) {}
