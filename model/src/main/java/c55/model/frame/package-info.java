/** What the control plane works out about a frame at its start, and hands to the datapath. Internal. */
@NullMarked
package c55.model.frame;

import org.jspecify.annotations.NullMarked;
