apiVersion: apps/v1
kind: Deployment
metadata:
  name: rewrite-service
spec:
  template:
    spec:
      containers:
        - name: rewrite
          env:
            - name: NATS_TOKEN
              valueFrom:
                secretKeyRef: { name: rewrite-service-writes, key: nats-token }
            - name: Rewrite__Journal
              value: nats://$(NATS_TOKEN)@nats-0.nats,nats://nats-1.nats,nats://nats-2.nats
            - name: Rewrite__WriteKeys__0
              valueFrom:
                secretKeyRef: { name: rewrite-service-writes, key: write-key }
