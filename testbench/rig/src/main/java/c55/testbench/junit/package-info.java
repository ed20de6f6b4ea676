/** For users' tests: a JUnit 5 extension, golden files and jqwik arbitraries. */
@NullMarked
package c55.testbench.junit;

import org.jspecify.annotations.NullMarked;
