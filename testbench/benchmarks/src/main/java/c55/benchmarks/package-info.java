/** Times the model beside its peers. {@code run.sh} starts it. */
@API(status = INTERNAL)
@NullMarked
package c55.benchmarks;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
