/** Mirrors the topics in memory while a browser looks, and tells each browser what has changed. */
@NullMarked
package io.meanwhile.dashboard;

import org.jspecify.annotations.NullMarked;
