/** A sample book and a simulated market for it. */
@NullMarked
package io.meanwhile.demo;

import org.jspecify.annotations.NullMarked;
