# A sign, with a container for each service: `docker compose up -d`, then `docker compose logs gateway` for the link
# that signs you in. docs/deployment.md lists the variables. This has to suit Compose 1.29 as well as the current one.

x-logging: &logging
  driver: json-file
  options: { max-size: 1m, max-file: "3" }

x-confined: &confined
  init: true
  user: "1000:1000"
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  pids_limit: 256
  restart: unless-stopped
  logging: *logging
  depends_on:
    init: { condition: service_completed_successfully }

x-service: &service
  <<: *confined
  image: ${GLOWSIGN_IMAGE:-glowsign:local}
  tmpfs: ["/tmp:size=64m,mode=1777"]

# Each service then replaces its own address with the one that it listens on.
x-environment: &environment
  TZ: ${TZ:-}
  GLOWSIGN_LOG_LEVEL: ${GLOWSIGN_LOG_LEVEL:-info}
  GLOWSIGN_PORT: ${GLOWSIGN_PORT:-5000}
  GLOWSIGN_GRPC_PORT: ${GLOWSIGN_GRPC_PORT:-50051}
  GLOWSIGN_PUBLIC_URL: ${GLOWSIGN_PUBLIC_URL:-}
  GLOWSIGN_HOSTNAME_FILE: /run/host/hostname
  GLOWSIGN_BRIDGED: "1"
  GLOWSIGN_KEYS_FILE: /run/keys/keys.json
  GLOWSIGN_STORE_ADDRESS: store:7701
  GLOWSIGN_RUNNER_ADDRESS: runner:7702
  GLOWSIGN_CACHE_ADDRESS: cache:7703
  GLOWSIGN_SCHEDULER_ADDRESS: scheduler:7704
  GLOWSIGN_DISPLAY_ADDRESS: display:7705
  GLOWSIGN_GATEWAY_ADDRESS: gateway:7706

x-host-zone: &host-zone /etc/localtime:/run/host/localtime:ro
x-host-name: &host-name /etc/hostname:/run/host/hostname:ro

# The engine writes each result to the SD card, so checks are few.
x-health: &health
  interval: 30s
  timeout: 45s
  retries: 2
  start_period: 60s

services:
  # Makes the keys and Redis's password, once, and opens the data folder to the store. Then it ends.
  init:
    image: ${GLOWSIGN_IMAGE:-glowsign:local}
    build: { context: ., dockerfile: deploy/Dockerfile }
    command: [init, /keys, --user, "1000", --data-dir, /data]
    user: "0:0"
    read_only: true
    cap_drop: [ALL]
    cap_add: [CHOWN, DAC_OVERRIDE, FOWNER, FSETID]
    security_opt: ["no-new-privileges:true"]
    network_mode: none
    mem_limit: 128m
    logging: *logging
    volumes:
      - ${GLOWSIGN_DATA:-./data}:/data
      - store-keys:/keys/store
      - runner-keys:/keys/runner
      - cache-keys:/keys/cache
      - scheduler-keys:/keys/scheduler
      - display-keys:/keys/display
      - gateway-keys:/keys/gateway
      - redis-keys:/keys/redis

  store:
    <<: *service
    command: [serve, store]
    environment:
      <<: *environment
      GLOWSIGN_STORE_ADDRESS: 0.0.0.0:7701
      REDIS_URL: redis://redis:6379
    volumes: ["${GLOWSIGN_DATA:-./data}:/data", "store-keys:/run/keys:ro", *host-zone]
    networks: [services, queue, outside]
    mem_limit: 384m
    healthcheck: { <<: *health, test: [CMD, glowsign-probe, "127.0.0.1:7701", --end-if-frozen] }

  runner:
    <<: *service
    command: [serve, runner]
    environment:
      <<: *environment
      GLOWSIGN_RUNNER_ADDRESS: 0.0.0.0:7702
    volumes: ["runner-data:/data", "runner-keys:/run/keys:ro", *host-zone, *host-name]
    networks: [services]
    # Room for itself, a 128 MB plugin, the decoder's 256 MB and esbuild, all at once.
    mem_limit: 768m
    healthcheck: { <<: *health, test: [CMD, glowsign-probe, "127.0.0.1:7702", --end-if-frozen] }

  cache:
    <<: *service
    command: [serve, cache]
    environment:
      <<: *environment
      GLOWSIGN_CACHE_ADDRESS: 0.0.0.0:7703
    volumes: ["cache-data:/data", "cache-keys:/run/keys:ro", *host-zone]
    networks: [services, outside]
    mem_limit: 384m
    healthcheck: { <<: *health, test: [CMD, glowsign-probe, "127.0.0.1:7703", --end-if-frozen] }

  scheduler:
    <<: *service
    command: [serve, scheduler]
    environment:
      <<: *environment
      GLOWSIGN_SCHEDULER_ADDRESS: 0.0.0.0:7704
    volumes: ["scheduler-data:/data", "scheduler-keys:/run/keys:ro", *host-zone]
    networks: [services]
    mem_limit: 320m
    healthcheck: { <<: *health, test: [CMD, glowsign-probe, "127.0.0.1:7704", --end-if-frozen] }

  # The panel's driver needs root and /dev/mem, and a core to itself: give this one no CPU limit.
  display:
    <<: *service
    command: [serve, display]
    user: "0:0"
    privileged: ${GLOWSIGN_PRIVILEGED:-true}
    environment:
      <<: *environment
      GLOWSIGN_DISPLAY_ADDRESS: 0.0.0.0:7705
    volumes: ["display-data:/data", "display-keys:/run/keys:ro", *host-zone]
    networks: [services, outside]
    mem_limit: 320m
    # While it is frozen so is the picture. Each check watches it for 25 s, so they are still as few as the others'.
    healthcheck:
      test: [CMD, glowsign-probe, "127.0.0.1:7705", --end-if-frozen, --patience, "5", --watch, "25"]
      interval: 5s
      timeout: 60s
      retries: 2
      start_period: 90s

  gateway:
    <<: *service
    command: [serve, gateway]
    environment:
      <<: *environment
      GLOWSIGN_GATEWAY_ADDRESS: 0.0.0.0:7706
      GLOWSIGN_TOKEN: ${GLOWSIGN_TOKEN:-}
      GLOWSIGN_TRUST_PROXY: ${GLOWSIGN_TRUST_PROXY:-}
    volumes: ["gateway-data:/data", "gateway-keys:/run/keys:ro", *host-zone, *host-name]
    networks: [services, outside]
    ports:
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_PORT:-5000}:${GLOWSIGN_PORT:-5000}
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_GRPC_PORT:-50051}:${GLOWSIGN_GRPC_PORT:-50051}
    mem_limit: 256m
    healthcheck: { <<: *health, test: [CMD, glowsign-probe, "127.0.0.1:7706", --end-if-frozen] }

  # It holds only the queue of installs, so it writes nothing to disk.
  redis:
    <<: *confined
    image: redis:7-bookworm
    command: [redis-server, /run/keys/redis.conf, --save, "", --maxmemory, 32mb, --maxmemory-policy, noeviction]
    volumes: ["redis-keys:/run/keys:ro"]
    tmpfs: ["/data:size=1m,mode=1777"]
    networks: [queue]
    mem_limit: 64m
    healthcheck:
      <<: *health
      # As glowsign-probe does, it ends one that is frozen.
      test:
        - CMD-SHELL
        - "{ timeout 20 redis-cli ping; [ $$? != 124 ] || { kill -VTALRM 1; kill -CONT 1; }; } | grep -q NOAUTH"

networks:
  services: { internal: true }
  queue: { internal: true }
  outside: {}

# All of these can be thrown away. What needs a backup is in the data folder.
volumes:
  store-keys:
  runner-keys:
  cache-keys:
  scheduler-keys:
  display-keys:
  gateway-keys:
  redis-keys:
  runner-data:
  cache-data:
  scheduler-data:
  display-data:
  gateway-data:
