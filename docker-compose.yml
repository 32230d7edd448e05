# docker compose up                        the service with the samples, on http://localhost:8080
# docker compose --profile monitoring up   also Prometheus on port 9090 and Grafana on port 3000
# docker compose --profile replicas up     also two replicas that take writes, on ports 8082 and 8083, and NATS
name: rewrite-service

include:
  - deploy/nats/compose.yml
  - deploy/opensearch/compose.yml

services:
  grafana:
    image: grafana/grafana:12.1.0
    depends_on:
      - prometheus
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboard.json:/etc/grafana/dashboards/rewrite-service.json:ro
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/rewrite-service.json
    ports:
      - '127.0.0.1:3000:3000'
    profiles:
      - monitoring

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro
    ports:
      - '127.0.0.1:9090:9090'
    profiles:
      - monitoring

  rewrite:
    build: .
    # To serve your own catalog or snapshots, add:
    #   volumes: ['./my-tables:/data:ro']
    #   command: ['/data']
    ports:
      - '127.0.0.1:8080:8080'
    restart: unless-stopped
    cap_drop:
      - ALL
    read_only: true
    security_opt:
      - no-new-privileges:true
    stop_grace_period: 35s
    tmpfs:
      - /tmp
