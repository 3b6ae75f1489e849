# For a sign in a wall: the scheduler gets a way out, and the wall's port. Broadcasts do not cross Docker's bridge, so
# give a follower sync.leader, or use host-network.yaml in place of this.
#   docker compose -f compose.yaml -f deploy/compose/wall.yaml up -d

services:
  scheduler:
    networks: [services, outside]
    # GLOWSIGN_WALL_PORT has to be the same as sync.port.
    ports:
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_WALL_PORT:-5765}:${GLOWSIGN_WALL_PORT:-5765}/tcp
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_WALL_PORT:-5765}:${GLOWSIGN_WALL_PORT:-5765}/udp
