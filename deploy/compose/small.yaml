# For a Pi with 512 MB: `glowsign up` in one container, in place of six.
#   docker compose -f compose.yaml -f deploy/compose/small.yaml up -d

# An overlay cannot remove a service, but one with a profile is not started.
x-replaced: &replaced { profiles: [replaced] }

services:
  store: *replaced
  runner: *replaced
  cache: *replaced
  scheduler: *replaced
  display: *replaced
  gateway: *replaced

  sign:
    image: ${GLOWSIGN_IMAGE:-glowsign:local}
    command: [up, --host, 0.0.0.0, --port, "${GLOWSIGN_PORT:-5000}", --grpc-port, "${GLOWSIGN_GRPC_PORT:-50051}"]
    init: true
    user: "0:0"
    privileged: ${GLOWSIGN_PRIVILEGED:-true}
    read_only: true
    cap_drop: [ALL]
    # The data folder is not root's.
    cap_add: [DAC_OVERRIDE, FOWNER]
    security_opt: ["no-new-privileges:true"]
    pids_limit: 256
    restart: unless-stopped
    logging:
      driver: json-file
      options: { max-size: 1m, max-file: "3" }
    depends_on:
      init: { condition: service_completed_successfully }
    environment:
      TZ: ${TZ:-}
      GLOWSIGN_LOG_LEVEL: ${GLOWSIGN_LOG_LEVEL:-info}
      GLOWSIGN_PUBLIC_URL: ${GLOWSIGN_PUBLIC_URL:-}
      GLOWSIGN_HOSTNAME_FILE: /run/host/hostname
      GLOWSIGN_BRIDGED: "1"
      GLOWSIGN_KEYS_FILE: /run/keys/keys.json
      GLOWSIGN_TOKEN: ${GLOWSIGN_TOKEN:-}
      GLOWSIGN_TRUST_PROXY: ${GLOWSIGN_TRUST_PROXY:-}
      REDIS_URL: redis://redis:6379
    volumes:
      - ${GLOWSIGN_DATA:-./data}:/data
      - store-keys:/run/keys:ro
      - /etc/localtime:/run/host/localtime:ro
      - /etc/hostname:/run/host/hostname:ro
    tmpfs: ["/tmp:size=64m,mode=1777", "/data/run:size=1m,mode=700"]
    networks: [queue, outside]
    ports:
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_PORT:-5000}:${GLOWSIGN_PORT:-5000}
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_GRPC_PORT:-50051}:${GLOWSIGN_GRPC_PORT:-50051}
    mem_limit: 400m
    # The launcher restarts a frozen process by itself, and the picture goes on meanwhile.
    healthcheck:
      test: [CMD, glowsign-probe, "127.0.0.1:${GLOWSIGN_GRPC_PORT:-50051}"]
      interval: 30s
      timeout: 45s
      retries: 2
      start_period: 60s
