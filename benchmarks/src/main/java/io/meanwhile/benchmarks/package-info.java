/** The benchmark suite, which {@code benchmarks/run} starts. */
@NullMarked
package io.meanwhile.benchmarks;

import org.jspecify.annotations.NullMarked;
