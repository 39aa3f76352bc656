/** Results laid out for people. */
@NullMarked
package io.meanwhile.terminal;

import org.jspecify.annotations.NullMarked;
