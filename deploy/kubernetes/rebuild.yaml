# A build that fails or is killed leaves the old snapshot as it was. The pods pick up a new one by themselves.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: rewrite-service-rebuild
spec:
  schedule: '17 * * * *'
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      activeDeadlineSeconds: 1800
      template:
        metadata:
          labels:
            app.kubernetes.io/name: rewrite-service-rebuild
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 1654
            runAsGroup: 1654
            fsGroup: 1654
            seccompProfile:
              type: RuntimeDefault
          containers:
            - name: build
              image: rewrite-service
              args: [build, /data/catalog/table.json, --out, /data/snapshots/catalog.stats]
              resources:
                requests: { cpu: '1', memory: 1Gi }
                limits: { memory: 3Gi }
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities:
                  drop: [ALL]
              volumeMounts:
                - { name: data, mountPath: /data }
                - { name: tmp, mountPath: /tmp }
          volumes:
            - name: data
              persistentVolumeClaim:
                claimName: rewrite-service
            - name: tmp
              emptyDir: {}
