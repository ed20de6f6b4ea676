/** Times the model beside its peers. {@code run.sh} starts it. */
@NullMarked
package c55.benchmarks;

import org.jspecify.annotations.NullMarked;
