# The contracts between our own processes. buf.gen.public.yaml has the public API.
version: v2
clean: true
inputs:
  - directory: proto
    paths: [proto/glowsign/fleet, proto/glowsign/internal, proto/grpc/health]
plugins:
  - local: protoc-gen-ts_proto
    out: libs/rpc/src/generated
    strategy: all
    opt:
      - outputServices=grpc-js
      - outputClientImpl=false
      - outputJsonMethods=false
      - importSuffix=.js
      - esModuleInterop=true
      - useDate=false
      - useExactTypes=false
      - env=node
      - removeEnumPrefix=true
      - unrecognizedEnum=false
      - exportCommonSymbols=false
      - annotateFilesWithVersion=false
