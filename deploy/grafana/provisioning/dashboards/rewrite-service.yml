apiVersion: 1
providers:
  - name: rewrite-service
    type: file
    options:
      path: /etc/grafana/dashboards
