# The other signs may be anywhere, in this cluster or outside it. It is sync.key that keeps strangers out.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: wall }
spec:
  podSelector: { matchLabels: { service: scheduler } }
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: 5765, protocol: TCP }, { port: 5765, protocol: UDP }]
  egress:
    - ports: [{ port: 5765, protocol: TCP }, { port: 5765, protocol: UDP }]
