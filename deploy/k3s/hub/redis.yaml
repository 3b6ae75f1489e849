# All the hub's state. Each change is on the disk before it is answered.
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: hub-redis }
spec:
  replicas: 1
  serviceName: hub-redis
  selector: { matchLabels: { service: hub-redis } }
  template:
    metadata: { labels: { service: hub-redis } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: redis
          image: redis:7-bookworm
          args:
            - redis-server
            - --requirepass
            - $(REDIS_PASSWORD)
            - --appendonly
            - "yes"
            - --appendfsync
            - always
            - --save
            - ""
            - --maxmemory
            - 1gb
            - --maxmemory-policy
            - noeviction
          env:
            - { name: REDIS_PASSWORD, valueFrom: { secretKeyRef: { name: hub-redis, key: REDIS_PASSWORD } } }
          ports:
            - { name: redis, containerPort: 6379 }
          readinessProbe: { tcpSocket: { port: redis }, periodSeconds: 5 }
          livenessProbe:
            exec: { command: [sh, -c, "redis-cli ping | grep -q NOAUTH"] }
            periodSeconds: 15
            timeoutSeconds: 30
            failureThreshold: 2
            terminationGracePeriodSeconds: 1
          resources:
            requests: { cpu: 250m, memory: 512Mi }
            limits: { memory: 2048Mi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: state, mountPath: /data }
  volumeClaimTemplates:
    - metadata: { name: state }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 8Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: hub-redis }
spec:
  selector: { service: hub-redis }
  ports:
    - { name: redis, port: 6379 }
