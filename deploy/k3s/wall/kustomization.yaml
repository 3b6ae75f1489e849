# For a sign in a wall: add `components: [../wall]` to its kustomization. It opens the wall's port on the sign's node.
# Broadcasts do not reach a pod, so give each follower the address of the leader's node as sync.leader.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [network-policy.yaml]
patches:
  - target: { kind: Deployment, name: scheduler }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/ports/-
        value: { name: wall, containerPort: 5765, hostPort: 5765, protocol: TCP }
      - op: add
        path: /spec/template/spec/containers/0/ports/-
        value: { name: wall-clock, containerPort: 5765, hostPort: 5765, protocol: UDP }
