/** The media graph: entities, pads and links, and each subdevice's rules for formats and rectangles. */
@NullMarked
package c55.driver.graph;

import org.jspecify.annotations.NullMarked;
