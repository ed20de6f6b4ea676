/** The built-in checks. Internal, but for {@link c55.testbench.rules.Checks}. */
@NullMarked
package c55.testbench.rules;

import org.jspecify.annotations.NullMarked;
