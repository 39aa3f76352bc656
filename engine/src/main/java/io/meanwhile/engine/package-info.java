/**
 * Asian option prices with error bars under Black–Scholes. Start at {@link
 * io.meanwhile.engine.Pricer}.
 *
 * <p>Times are years from the valuation time, rates compound continuously, and every public type is
 * immutable. The engine starts no threads and reads no clock.
 */
@NullMarked
package io.meanwhile.engine;

import org.jspecify.annotations.NullMarked;
