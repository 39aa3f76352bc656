/** The service's HTTP endpoints. */
@NullMarked
package io.meanwhile.http;

import org.jspecify.annotations.NullMarked;
