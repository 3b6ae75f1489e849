# A replica's memory follows its number of signs, and its processor time their traffic.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: hub }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: hub }
  minReplicas: 3
  maxReplicas: 10
  metrics:
    - { type: Resource, resource: { name: memory, target: { type: Utilization, averageUtilization: 70 } } }
    - { type: Resource, resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } } }
  behavior:
    # A new revision is a burst of seconds, which is over before a new replica could help.
    scaleUp: { stabilizationWindowSeconds: 120 }
    # A replica that goes makes all its signs call again.
    scaleDown:
      stabilizationWindowSeconds: 1800
      policies: [{ type: Pods, value: 1, periodSeconds: 600 }]
