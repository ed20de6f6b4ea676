/** For users' tests: a JUnit 5 extension, golden files and jqwik arbitraries. */
@API(status = STABLE)
@NullMarked
package c55.testbench.junit;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
