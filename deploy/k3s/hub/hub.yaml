# The autoscaler says how many replicas there are.
apiVersion: apps/v1
kind: Deployment
metadata: { name: hub }
spec:
  strategy: { type: RollingUpdate, rollingUpdate: { maxSurge: 1, maxUnavailable: 0 } }
  # Time for one replica's signs to call again before the next is replaced.
  minReadySeconds: 30
  selector: { matchLabels: { service: hub } }
  template:
    metadata: { labels: { service: hub } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { service: hub } }
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: hub
          image: glowsign:local
          imagePullPolicy: IfNotPresent
          args: [fleet, serve, --host, 0.0.0.0, --port, "5000", --grpc-port, "50051"]
          envFrom: [{ configMapRef: { name: hub } }, { secretRef: { name: hub-redis } }]
          ports:
            - { name: https, containerPort: 5000 }
            - { name: grpc, containerPort: 50051 }
          startupProbe:
            httpGet: { scheme: HTTPS, port: https, path: /api/v1/ready }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: { scheme: HTTPS, port: https, path: /api/v1/ready }
            periodSeconds: 5
            timeoutSeconds: 10
          # This one needs no Redis: restarting the replicas would not bring it back.
          livenessProbe:
            httpGet: { scheme: HTTPS, port: https, path: /api/v1/auth/session }
            periodSeconds: 20
            timeoutSeconds: 20
            terminationGracePeriodSeconds: 1
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            limits: { memory: 2048Mi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tls, mountPath: /run/tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: data, emptyDir: { medium: Memory, sizeLimit: 16Mi } }
        - { name: tls, secret: { secretName: hub-tls, defaultMode: 288 } } # 0440
        - { name: tmp, emptyDir: { medium: Memory, sizeLimit: 64Mi } }
---
# Each sign has a connection of its own, so balancing connections is enough, and TLS ends at the replicas.
apiVersion: v1
kind: Service
metadata: { name: hub }
spec:
  type: LoadBalancer
  selector: { service: hub }
  ports:
    - { name: https, port: 5000 }
    - { name: grpc, port: 50051 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: hub }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { service: hub } }
