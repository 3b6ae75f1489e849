apiVersion: apps/v1
kind: Deployment
metadata: { name: display }
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector: { matchLabels: { service: display } }
  template:
    metadata: { labels: { service: display } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The other pods follow this one to its node, since the services share that machine's monotonic clock.
      nodeSelector: { glowsign/sign: main }
      containers:
        - name: display
          image: glowsign:local
          imagePullPolicy: IfNotPresent
          args: [serve, display]
          envFrom: [{ configMapRef: { name: sign } }]
          env:
            - { name: GLOWSIGN_DISPLAY_ADDRESS, value: "0.0.0.0:7705" }
          ports:
            - { name: internal, containerPort: 7705 }
          startupProbe: { grpc: { port: 7705 }, periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 60 }
          readinessProbe: { grpc: { port: 7705 }, periodSeconds: 10, timeoutSeconds: 10 }
          livenessProbe:
            grpc: { port: 7705 }
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 2
            terminationGracePeriodSeconds: 1
          # The panel's driver needs root and /dev/mem, and a core to itself: give it no CPU limit.
          resources:
            requests: { cpu: 50m, memory: 64Mi }
            limits: { memory: 320Mi }
          securityContext:
            readOnlyRootFilesystem: true
            privileged: true
            runAsUser: 0
            runAsGroup: 0
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: keys, mountPath: /run/keys, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: data, persistentVolumeClaim: { claimName: display } }
        - { name: keys, secret: { secretName: display-keys, defaultMode: 288 } } # 0440
        - { name: tmp, emptyDir: { medium: Memory, sizeLimit: 64Mi } }
---
apiVersion: v1
kind: Service
metadata: { name: display }
spec:
  selector: { service: display }
  ports:
    - { name: internal, port: 7705 }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: display }
spec:
  accessModes: [ReadWriteOnce]
  resources: { requests: { storage: 256Mi } }
