# The public API of a sign and a hub, for glowsign/client and for the servers. This code keeps each proto's description,
# which reflection hands out and the servers are driven by.
version: v2
clean: true
inputs:
  - directory: proto
    exclude_paths: [proto/glowsign/fleet, proto/glowsign/internal]
plugins:
  - local: protoc-gen-es
    out: libs/client/src/generated
    strategy: all
    opt:
      - target=js+dts
      - import_extension=js
      - elide_plugin_version=true
