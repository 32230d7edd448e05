# Holds catalog/table.json with its files, which you supply, and snapshots/, which the rebuild job writes.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: rewrite-service
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 5Gi
