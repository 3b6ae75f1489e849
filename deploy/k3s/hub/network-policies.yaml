# Nothing comes in or goes out unless a later policy allows it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: hub-default }
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
---
# Signs call the hub, and fetch plugins themselves, so it needs no way out.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: hub }
spec:
  podSelector: { matchLabels: { service: hub } }
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: 5000 }, { port: 50051 }]
  egress:
    - to: [{ podSelector: { matchLabels: { service: hub-redis } } }]
      ports: [{ port: 6379 }]
    - to:
        - namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: kube-system } }
          podSelector: { matchLabels: { k8s-app: kube-dns } }
      ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: hub-redis }
spec:
  podSelector: { matchLabels: { service: hub-redis } }
  policyTypes: [Ingress]
  ingress:
    - from: [{ podSelector: { matchLabels: { service: hub } } }]
      ports: [{ port: 6379 }]
