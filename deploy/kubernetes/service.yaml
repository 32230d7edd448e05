apiVersion: v1
kind: Service
metadata:
  name: rewrite-service
  labels:
    app.kubernetes.io/name: rewrite-service
spec:
  selector:
    app.kubernetes.io/name: rewrite-service
  ports:
    - name: http
      port: 80
      targetPort: http
