# For a wall's leader on a small Pi: it goes after small.yaml, and opens the wall's port. A follower does not need it.
#   docker compose -f compose.yaml -f deploy/compose/small.yaml -f deploy/compose/small-wall.yaml up -d

services:
  sign:
    ports:
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_WALL_PORT:-5765}:${GLOWSIGN_WALL_PORT:-5765}/tcp
      - ${GLOWSIGN_BIND:-0.0.0.0}:${GLOWSIGN_WALL_PORT:-5765}:${GLOWSIGN_WALL_PORT:-5765}/udp
