# A fleet hub and its Redis. It needs REDIS_PASSWORD in .env and a certificate in tls/, both beside this file: see
# docs/deployment.md. This has to suit Compose 1.29 as well as the current one.

x-confined: &confined
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  pids_limit: 256
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

x-health: &health
  interval: 15s
  timeout: 30s
  retries: 3
  start_period: 60s

services:
  hub:
    <<: *confined
    image: ${GLOWSIGN_IMAGE:-glowsign:local}
    build: { context: ../.., dockerfile: deploy/Dockerfile }
    command:
      [fleet, serve, --host, 0.0.0.0, --port, "${GLOWSIGN_PORT:-5000}", --grpc-port, "${GLOWSIGN_GRPC_PORT:-50051}"]
    user: "1000:1000"
    depends_on: [redis]
    environment:
      REDIS_URL: redis://redis:6379
      REDIS_PASSWORD: ${REDIS_PASSWORD:?Put a long random REDIS_PASSWORD in .env}
      # Set both to nothing behind a proxy that does TLS.
      GLOWSIGN_TLS_CERT: ${GLOWSIGN_TLS_CERT-/run/tls/cert.pem}
      GLOWSIGN_TLS_KEY: ${GLOWSIGN_TLS_KEY-/run/tls/key.pem}
      GLOWSIGN_BRIDGED: "1"
      GLOWSIGN_LOG_LEVEL: ${GLOWSIGN_LOG_LEVEL:-info}
      GLOWSIGN_PUBLIC_URL: ${GLOWSIGN_PUBLIC_URL:-}
      GLOWSIGN_TOKEN: ${GLOWSIGN_TOKEN:-}
      GLOWSIGN_TRUST_PROXY: ${GLOWSIGN_TRUST_PROXY:-}
    volumes: ["${GLOWSIGN_TLS_DIR:-./tls}:/run/tls:ro"]
    # /data holds only what lets the commands in this container find the hub.
    tmpfs: ["/data:size=16m,mode=700,uid=1000,gid=1000", "/tmp:size=64m,mode=1777"]
    networks: [state, outside]
    ports:
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_PORT:-5000}:${GLOWSIGN_PORT:-5000}
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_GRPC_PORT:-50051}:${GLOWSIGN_GRPC_PORT:-50051}
    # One for each sign.
    ulimits: { nofile: 65536 }
    mem_limit: 2048m
    healthcheck:
      <<: *health
      test: [CMD-SHELL, "glowsign-probe 127.0.0.1:${GLOWSIGN_PORT:-5000} --end-if-frozen && glowsign fleet status"]

  # All the hub's state. Each change is on the disk before it is answered.
  redis:
    <<: *confined
    image: redis:7-bookworm
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?Put a long random REDIS_PASSWORD in .env}
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --save
      - ""
      - --maxmemory
      - 1gb
      - --maxmemory-policy
      - noeviction
    # The image's own user, who owns /data.
    user: "999:999"
    volumes: ["state:/data"]
    networks: [state]
    # Twice its data, for the copy that it makes while it rewrites its file.
    mem_limit: 2048m
    healthcheck:
      <<: *health
      # As glowsign-probe does, it ends one that is frozen.
      test:
        - CMD-SHELL
        - "{ timeout 20 redis-cli ping; [ $$? != 124 ] || { kill -VTALRM 1; kill -CONT 1; }; } | grep -q NOAUTH"

networks:
  state: { internal: true }
  outside: {}

# `docker compose down --volumes` would delete the fleet.
volumes:
  state:
