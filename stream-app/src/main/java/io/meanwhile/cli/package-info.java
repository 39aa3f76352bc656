/** The command line: one class for each command. */
@NullMarked
package io.meanwhile.cli;

import org.jspecify.annotations.NullMarked;
