/** The paper's convergence experiment, and its report. */
@NullMarked
package io.meanwhile.study;

import org.jspecify.annotations.NullMarked;
