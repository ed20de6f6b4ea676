/** The media graph: entities, pads and links, and each subdevice's rules for formats and rectangles. */
@API(status = STABLE)
@NullMarked
package c55.driver.graph;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
