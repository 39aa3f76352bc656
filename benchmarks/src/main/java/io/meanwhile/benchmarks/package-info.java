/** JMH benchmarks. */
@NullMarked
package io.meanwhile.benchmarks;

import org.jspecify.annotations.NullMarked;
