/** True error against time, for Meanwhile and other pricers. */
@NullMarked
package io.meanwhile.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
