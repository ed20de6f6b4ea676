/** All that needs the incubating Vector API. It is compiled apart, so that nothing else can come to need it. */
@NullMarked
package c55.model.simd;

import org.jspecify.annotations.NullMarked;
