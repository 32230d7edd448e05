# Holds catalog/table.json with its files, which you supply, and snapshots/, which the rebuild job writes.
# Most drivers ignore fsGroup on a ReadWriteMany volume, so make it writable by user 1654 yourself.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: rewrite-service
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 5Gi
