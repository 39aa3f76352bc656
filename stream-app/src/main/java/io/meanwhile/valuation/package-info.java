/**
 * Turns a contract, a market and fixings into the engine's terms, and its results into messages.
 */
@NullMarked
package io.meanwhile.valuation;

import org.jspecify.annotations.NullMarked;
