/** What the events so far have said: contracts, markets and fixings. */
@NullMarked
package io.meanwhile.book;

import org.jspecify.annotations.NullMarked;
