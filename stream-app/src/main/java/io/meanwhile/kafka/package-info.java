/** The service's Kafka side: topics, clients, the bridge to Reactor and the embedded broker. */
@NullMarked
package io.meanwhile.kafka;

import org.jspecify.annotations.NullMarked;
