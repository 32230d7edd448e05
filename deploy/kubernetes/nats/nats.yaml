# Three nodes, of which any two keep the stream going. With a NATS cluster of your own, keep only writes.yaml.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  serviceName: nats
  replicas: 3
  # No node is ready until it has found another.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: rewrite-service-nats
  template:
    metadata:
      labels:
        app.kubernetes.io/name: rewrite-service-nats
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: rewrite-service-nats
      containers:
        - name: nats
          image: nats:2.11-alpine
          args:
            - --name=$(POD)
            - --jetstream
            - --store_dir=/data
            - --http_port=8222
            - --auth=$(TOKEN)
            - --cluster_name=rewrite
            - --cluster=nats://node:$(TOKEN)@0.0.0.0:6222
            - --routes=nats://node:$(TOKEN)@nats-0.nats:6222,nats://node:$(TOKEN)@nats-1.nats:6222
          env:
            - name: POD
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
            - name: TOKEN
              valueFrom:
                secretKeyRef: { name: rewrite-service-writes, key: nats-token }
          ports:
            - { name: client, containerPort: 4222 }
            - { name: cluster, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          readinessProbe:
            httpGet: { path: /healthz, port: monitor }
            periodSeconds: 5
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: data, mountPath: /data }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests:
            storage: 5Gi
---
apiVersion: v1
kind: Service
metadata:
  name: nats
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: rewrite-service-nats
  ports:
    - { name: client, port: 4222 }
    - { name: cluster, port: 6222 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nats
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: rewrite-service-nats
