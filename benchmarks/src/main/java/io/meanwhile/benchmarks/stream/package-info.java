/** The packaged service under load, beside a bare relay. */
@NullMarked
package io.meanwhile.benchmarks.stream;

import org.jspecify.annotations.NullMarked;
