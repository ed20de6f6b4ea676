package c55.regmap.wire;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** A register of a sensor on an I²C bus, at consecutive byte addresses. */
@API(status = INTERNAL)
public record SensorRegister(int address, int bytes, int reset) {}
