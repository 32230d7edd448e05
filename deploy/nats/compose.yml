# Two replicas of the samples that share their changes through three NATS nodes:
#   docker compose --profile replicas up --build rewrite-a rewrite-b
# For trying things out only: NATS runs without a password, so its port is not published.
x-node: &node
  image: nats:2.11-alpine
  profiles: [replicas]
  restart: unless-stopped

x-replica: &replica
  build: ../..
  depends_on: [nats-0, nats-1, nats-2]
  environment:
    Rewrite__Journal: nats://nats-0,nats://nats-1,nats://nats-2
    Rewrite__WriteKeys__0: ${REWRITE_WRITE_KEY:-try-me}
  profiles: [replicas]
  read_only: true
  tmpfs: [/tmp]

services:
  nats-0:
    <<: *node
    command: >-
      --name nats-0 --jetstream --store_dir /data --cluster_name rewrite --cluster nats://0.0.0.0:6222
      --routes nats://nats-1:6222,nats://nats-2:6222
    volumes: ['nats-0:/data']

  nats-1:
    <<: *node
    command: >-
      --name nats-1 --jetstream --store_dir /data --cluster_name rewrite --cluster nats://0.0.0.0:6222
      --routes nats://nats-0:6222,nats://nats-2:6222
    volumes: ['nats-1:/data']

  nats-2:
    <<: *node
    command: >-
      --name nats-2 --jetstream --store_dir /data --cluster_name rewrite --cluster nats://0.0.0.0:6222
      --routes nats://nats-0:6222,nats://nats-1:6222
    volumes: ['nats-2:/data']

  rewrite-a:
    <<: *replica
    ports: ['127.0.0.1:8082:8080']

  rewrite-b:
    <<: *replica
    ports: ['127.0.0.1:8083:8080']

volumes:
  nats-0:
  nats-1:
  nats-2:
