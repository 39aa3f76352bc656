/** Runs an events file through the pipeline, with no broker. */
@NullMarked
package io.meanwhile.replay;

import org.jspecify.annotations.NullMarked;
