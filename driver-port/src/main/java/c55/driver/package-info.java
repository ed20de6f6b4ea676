/** The software: the logic of Linux's mali-c55 driver, behind V4L2's calls. */
@NullMarked
package c55.driver;

import org.jspecify.annotations.NullMarked;
