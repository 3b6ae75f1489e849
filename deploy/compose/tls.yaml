# HTTPS, and gRPC over TLS, from cert.pem and key.pem in the folder GLOWSIGN_TLS_DIR.
#   docker compose -f compose.yaml -f deploy/compose/tls.yaml up -d

services:
  gateway:
    environment:
      GLOWSIGN_TLS_CERT: /run/tls/cert.pem
      GLOWSIGN_TLS_KEY: /run/tls/key.pem
    volumes: ["${GLOWSIGN_TLS_DIR:-./tls}:/run/tls:ro"]
