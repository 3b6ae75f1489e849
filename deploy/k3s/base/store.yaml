apiVersion: apps/v1
kind: Deployment
metadata: { name: store }
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector: { matchLabels: { service: store } }
  template:
    metadata: { labels: { service: store } }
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
        - name: store
          image: glowsign:local
          imagePullPolicy: IfNotPresent
          args: [serve, store]
          envFrom: [{ configMapRef: { name: sign } }]
          env:
            - { name: GLOWSIGN_STORE_ADDRESS, value: "0.0.0.0:7701" }
            - { name: REDIS_URL, value: "redis://redis:6379" }
          ports:
            - { name: internal, containerPort: 7701 }
          startupProbe: { grpc: { port: 7701 }, periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 60 }
          readinessProbe: { grpc: { port: 7701 }, periodSeconds: 10, timeoutSeconds: 10 }
          livenessProbe:
            grpc: { port: 7701 }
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
        - { name: data, persistentVolumeClaim: { claimName: store } }
        - { name: keys, secret: { secretName: store-keys, defaultMode: 288 } } # 0440
        - { name: tmp, emptyDir: { medium: Memory, sizeLimit: 64Mi } }
---
apiVersion: v1
kind: Service
metadata: { name: store }
spec:
  selector: { service: store }
  ports:
    - { name: internal, port: 7701 }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: store }
spec:
  accessModes: [ReadWriteOnce]
  resources: { requests: { storage: 1Gi } }
