/** The engine under JMH, through its public interface. */
@NullMarked
package io.meanwhile.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
