/** The messages that Meanwhile reads and writes, their JSON forms and their validation. */
@NullMarked
package io.meanwhile.schemas;

import org.jspecify.annotations.NullMarked;
