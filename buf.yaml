version: v2
modules:
  - path: proto
lint:
  use: [STANDARD]
  # The standard protocols' names are not ours to choose.
  ignore: [proto/google, proto/grpc]
breaking:
  use: [FILE]
