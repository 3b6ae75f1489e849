apiVersion: v1
kind: Namespace
metadata:
  name: glowsign-hub
  labels: { pod-security.kubernetes.io/enforce: restricted }
