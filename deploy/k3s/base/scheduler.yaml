apiVersion: apps/v1
kind: Deployment
metadata: { name: scheduler }
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector: { matchLabels: { service: scheduler } }
  template:
    metadata: { labels: { service: scheduler } }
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
        - name: scheduler
          image: glowsign:local
          imagePullPolicy: IfNotPresent
          args: [serve, scheduler]
          envFrom: [{ configMapRef: { name: sign } }]
          env:
            - { name: GLOWSIGN_SCHEDULER_ADDRESS, value: "0.0.0.0:7704" }
          ports:
            - { name: internal, containerPort: 7704 }
          startupProbe: { grpc: { port: 7704 }, periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 60 }
          readinessProbe: { grpc: { port: 7704 }, periodSeconds: 10, timeoutSeconds: 10 }
          livenessProbe:
            grpc: { port: 7704 }
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 2
            terminationGracePeriodSeconds: 1
          resources:
            requests: { cpu: 50m, memory: 64Mi }
            limits: { memory: 320Mi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: keys, mountPath: /run/keys, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: data, emptyDir: { sizeLimit: 256Mi } }
        - { name: keys, secret: { secretName: scheduler-keys, defaultMode: 288 } } # 0440
        - { name: tmp, emptyDir: { medium: Memory, sizeLimit: 64Mi } }
---
apiVersion: v1
kind: Service
metadata: { name: scheduler }
spec:
  selector: { service: scheduler }
  ports:
    - { name: internal, port: 7704 }
