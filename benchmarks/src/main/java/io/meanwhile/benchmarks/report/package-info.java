/** What the sections find, as Markdown. */
@NullMarked
package io.meanwhile.benchmarks.report;

import org.jspecify.annotations.NullMarked;
