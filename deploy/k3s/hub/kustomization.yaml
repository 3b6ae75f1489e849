# A fleet hub. Its secrets come from the folder `keys` here, which git ignores: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: glowsign-hub
resources: [namespace.yaml, hub.yaml, autoscaler.yaml, redis.yaml, network-policies.yaml]
images:
  - { name: glowsign, newName: glowsign, newTag: local }
configMapGenerator:
  - name: hub
    literals:
      - GLOWSIGN_PUBLIC_URL=https://hub.home.arpa:5000
      - GLOWSIGN_BRIDGED=1
      - GLOWSIGN_TLS_CERT=/run/tls/cert.pem
      - GLOWSIGN_TLS_KEY=/run/tls/key.pem
      - REDIS_URL=redis://hub-redis:6379
# A secret's name has its content's hash, so applying a renewed certificate replaces the replicas one by one.
secretGenerator:
  - { name: hub-tls, files: [keys/cert.pem, keys/key.pem] }
  - { name: hub-redis, envs: [keys/redis.env] }
