# Kafka, the service, the dashboard and a simulated feed, for one machine. See docs/deploy.md.
name: meanwhile

x-meanwhile: &meanwhile
  build: .
  environment:
    MEANWHILE_BOOTSTRAP_SERVERS: kafka:19092
    # Fit only for ports that are published on 127.0.0.1. Elsewhere set MEANWHILE_HTTP_TOKEN instead.
    MEANWHILE_HTTP_NO_TOKEN: "true"
  depends_on:
    kafka:
      condition: service_healthy
  mem_limit: 1g
  restart: unless-stopped

services:
  kafka:
    image: apache/kafka:4.1.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_LISTENERS: CONTAINERS://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: CONTAINERS://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTAINERS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # A topic made by a client's first record would not be compacted.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes:
      - kafka:/var/lib/kafka/data
    ports:
      - "127.0.0.1:9092:9092"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "localhost:19092", --list]
      interval: 15s
      timeout: 15s
      start_period: 60s
    restart: unless-stopped

  service:
    <<: *meanwhile
    command: [serve]
    ports:
      # A free port for each instance, so that --scale works.
      - "127.0.0.1::8080"
    stop_grace_period: 15s

  dashboard:
    <<: *meanwhile
    command: [dashboard]
    ports:
      - "127.0.0.1:8080:8080"

  feed:
    <<: *meanwhile
    command: [feed]
    healthcheck:
      disable: true

volumes:
  kafka:
