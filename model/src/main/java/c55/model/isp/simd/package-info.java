/** All that needs the incubating Vector API. It is compiled apart, so that nothing else can come to need it. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.simd;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
