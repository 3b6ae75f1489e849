# For broadcast and mDNS, which do not cross Docker's bridge: the scheduler, the display and the gateway move to the
# host's network. The others stay where they are, so the runner still has no way out. Linux only.
#   docker compose -f compose.yaml -f deploy/compose/host-network.yaml up -d

# An overlay cannot take a service off its networks, so these three are set aside by a profile and written again.
x-replaced: &replaced { profiles: [replaced] }

# The host has no names for containers, so each has a fixed address. The three listen on the host's end of the bridge.
x-addresses: &addresses
  GLOWSIGN_STORE_ADDRESS: ${GLOWSIGN_SUBNET:-172.29.77}.11:7701
  GLOWSIGN_RUNNER_ADDRESS: ${GLOWSIGN_SUBNET:-172.29.77}.12:7702
  GLOWSIGN_CACHE_ADDRESS: ${GLOWSIGN_SUBNET:-172.29.77}.13:7703
  GLOWSIGN_SCHEDULER_ADDRESS: ${GLOWSIGN_SUBNET:-172.29.77}.1:7704
  GLOWSIGN_DISPLAY_ADDRESS: ${GLOWSIGN_SUBNET:-172.29.77}.1:7705
  GLOWSIGN_GATEWAY_ADDRESS: ${GLOWSIGN_SUBNET:-172.29.77}.1:7706

x-environment: &environment
  <<: *addresses
  TZ: ${TZ:-}
  GLOWSIGN_LOG_LEVEL: ${GLOWSIGN_LOG_LEVEL:-info}
  GLOWSIGN_PORT: ${GLOWSIGN_PORT:-5000}
  GLOWSIGN_GRPC_PORT: ${GLOWSIGN_GRPC_PORT:-50051}
  GLOWSIGN_PUBLIC_URL: ${GLOWSIGN_PUBLIC_URL:-}
  GLOWSIGN_KEYS_FILE: /run/keys/keys.json

x-on-host: &on-host
  image: ${GLOWSIGN_IMAGE:-glowsign:local}
  network_mode: host
  environment: *environment
  init: true
  user: "1000:1000"
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  pids_limit: 256
  tmpfs: ["/tmp:size=64m,mode=1777"]
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 1m, max-file: "3" }
  depends_on:
    init: { condition: service_completed_successfully }

x-host-zone: &host-zone /etc/localtime:/run/host/localtime:ro

x-health: &health
  interval: 30s
  timeout: 45s
  retries: 2
  start_period: 60s

services:
  scheduler: *replaced
  display: *replaced
  gateway: *replaced

  store:
    environment: { <<: *addresses, GLOWSIGN_STORE_ADDRESS: "0.0.0.0:7701" }
    networks:
      services: { ipv4_address: "${GLOWSIGN_SUBNET:-172.29.77}.11" }

  runner:
    environment: { <<: *addresses, GLOWSIGN_RUNNER_ADDRESS: "0.0.0.0:7702" }
    networks:
      services: { ipv4_address: "${GLOWSIGN_SUBNET:-172.29.77}.12" }

  cache:
    environment: { <<: *addresses, GLOWSIGN_CACHE_ADDRESS: "0.0.0.0:7703" }
    networks:
      services: { ipv4_address: "${GLOWSIGN_SUBNET:-172.29.77}.13" }

  host-scheduler:
    <<: *on-host
    command: [serve, scheduler]
    volumes: ["scheduler-data:/data", "scheduler-keys:/run/keys:ro", *host-zone]
    mem_limit: 320m
    healthcheck:
      <<: *health
      test: [CMD, glowsign-probe, "${GLOWSIGN_SUBNET:-172.29.77}.1:7704", --end-if-frozen]

  host-display:
    <<: *on-host
    command: [serve, display]
    user: "0:0"
    privileged: ${GLOWSIGN_PRIVILEGED:-true}
    volumes: ["display-data:/data", "display-keys:/run/keys:ro", *host-zone]
    mem_limit: 320m
    healthcheck:
      test:
        [CMD, glowsign-probe, "${GLOWSIGN_SUBNET:-172.29.77}.1:7705", --end-if-frozen, --patience, "5", --watch, "25"]
      interval: 5s
      timeout: 60s
      retries: 2
      start_period: 90s

  host-gateway:
    <<: *on-host
    command: [serve, gateway]
    environment:
      <<: *environment
      GLOWSIGN_HOST: ${GLOWSIGN_BIND:-0.0.0.0}
      GLOWSIGN_TOKEN: ${GLOWSIGN_TOKEN:-}
      GLOWSIGN_TRUST_PROXY: ${GLOWSIGN_TRUST_PROXY:-}
    volumes: ["gateway-data:/data", "gateway-keys:/run/keys:ro", *host-zone]
    mem_limit: 256m
    healthcheck:
      <<: *health
      test: [CMD, glowsign-probe, "${GLOWSIGN_SUBNET:-172.29.77}.1:7706", --end-if-frozen]

networks:
  services:
    internal: true
    ipam:
      config:
        - subnet: ${GLOWSIGN_SUBNET:-172.29.77}.0/24
