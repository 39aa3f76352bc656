/** Input files as people and their tools save them. */
@NullMarked
package io.meanwhile.files;

import org.jspecify.annotations.NullMarked;
