apiVersion: apps/v1
kind: Deployment
metadata: { name: cache }
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector: { matchLabels: { service: cache } }
  template:
    metadata: { labels: { service: cache } }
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
        - name: cache
          image: glowsign:local
          imagePullPolicy: IfNotPresent
          args: [serve, cache]
          envFrom: [{ configMapRef: { name: sign } }]
          env:
            - { name: GLOWSIGN_CACHE_ADDRESS, value: "0.0.0.0:7703" }
          ports:
            - { name: internal, containerPort: 7703 }
          startupProbe: { grpc: { port: 7703 }, periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 60 }
          readinessProbe: { grpc: { port: 7703 }, periodSeconds: 10, timeoutSeconds: 10 }
          livenessProbe:
            grpc: { port: 7703 }
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 2
            terminationGracePeriodSeconds: 1
          resources:
            requests: { cpu: 50m, memory: 64Mi }
            limits: { memory: 384Mi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: keys, mountPath: /run/keys, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: data, persistentVolumeClaim: { claimName: cache } }
        - { name: keys, secret: { secretName: cache-keys, defaultMode: 288 } } # 0440
        - { name: tmp, emptyDir: { medium: Memory, sizeLimit: 64Mi } }
---
apiVersion: v1
kind: Service
metadata: { name: cache }
spec:
  selector: { service: cache }
  ports:
    - { name: internal, port: 7703 }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: cache }
spec:
  accessModes: [ReadWriteOnce]
  resources: { requests: { storage: 256Mi } }
