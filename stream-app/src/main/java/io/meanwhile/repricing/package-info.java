/** The pipeline from events to snapshots and distributions. It knows nothing of Kafka. */
@NullMarked
package io.meanwhile.repricing;

import org.jspecify.annotations.NullMarked;
