apiVersion: apps/v1
kind: Deployment
metadata: { name: gateway }
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector: { matchLabels: { service: gateway } }
  template:
    metadata: { labels: { service: gateway } }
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
        - name: gateway
          image: glowsign:local
          imagePullPolicy: IfNotPresent
          args: [serve, gateway]
          envFrom: [{ configMapRef: { name: sign } }]
          env:
            - { name: GLOWSIGN_GATEWAY_ADDRESS, value: "0.0.0.0:7706" }
          ports:
            - { name: internal, containerPort: 7706 }
            - { name: http, containerPort: 5000 }
            - { name: grpc, containerPort: 50051 }
          startupProbe: { grpc: { port: 7706 }, periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 60 }
          readinessProbe: { grpc: { port: 7706 }, periodSeconds: 10, timeoutSeconds: 10 }
          livenessProbe:
            grpc: { port: 7706 }
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 2
            terminationGracePeriodSeconds: 1
          resources:
            requests: { cpu: 50m, memory: 64Mi }
            limits: { memory: 256Mi }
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
        - { name: keys, secret: { secretName: gateway-keys, defaultMode: 288 } } # 0440
        - { name: tmp, emptyDir: { medium: Memory, sizeLimit: 64Mi } }
---
apiVersion: v1
kind: Service
metadata: { name: gateway }
spec:
  selector: { service: gateway }
  ports:
    - { name: internal, port: 7706 }
    - { name: http, port: 5000 }
    - { name: grpc, port: 50051 }
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: { name: gateway }
spec:
  rules:
    - host: sign.home.arpa
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: gateway, port: { name: http } } }
