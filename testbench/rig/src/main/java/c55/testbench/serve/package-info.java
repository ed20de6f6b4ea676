/** The bare model behind a Unix socket. docs/serve.md has the protocol. Internal. */
@NullMarked
package c55.testbench.serve;

import org.jspecify.annotations.NullMarked;
