apiVersion: apps/v1
kind: Deployment
metadata: { name: redis }
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector: { matchLabels: { service: redis } }
  template:
    metadata: { labels: { service: redis } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      affinity:
        podAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector: { matchLabels: { service: display } }
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: redis
          image: redis:7-bookworm
          args: [redis-server, /run/keys/redis.conf, --save, "", --maxmemory, 32mb, --maxmemory-policy, noeviction]
          ports:
            - { name: internal, containerPort: 6379 }
          readinessProbe: { tcpSocket: { port: 6379 }, periodSeconds: 10 }
          livenessProbe:
            exec: { command: [sh, -c, "redis-cli ping | grep -q NOAUTH"] }
            periodSeconds: 15
            timeoutSeconds: 10
            failureThreshold: 2
            terminationGracePeriodSeconds: 1
          resources:
            requests: { cpu: 10m, memory: 16Mi }
            limits: { memory: 64Mi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: keys, mountPath: /run/keys, readOnly: true }
      volumes:
        - { name: data, emptyDir: { medium: Memory, sizeLimit: 1Mi } }
        - { name: keys, secret: { secretName: redis-keys, defaultMode: 288 } } # 0440
---
apiVersion: v1
kind: Service
metadata: { name: redis }
spec:
  selector: { service: redis }
  ports:
    - { name: internal, port: 6379 }
