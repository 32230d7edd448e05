# The service in front of OpenSearch, on the generated sample televisions:
#   docker compose --profile opensearch up --build rewrite-opensearch
# For trying things out only: OpenSearch runs without security, so its port is not published.
services:
  opensearch:
    image: opensearchproject/opensearch:2.19.1
    environment:
      discovery.type: single-node
      DISABLE_INSTALL_DEMO_CONFIG: 'true'
      DISABLE_SECURITY_PLUGIN: 'true'
      OPENSEARCH_JAVA_OPTS: -Xms512m -Xmx512m
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://localhost:9200/_cluster/health?wait_for_status=yellow&timeout=1s']
      interval: 5s
      retries: 36
    profiles: [opensearch]

  opensearch-load:
    image: python:3.13-alpine
    depends_on:
      opensearch:
        condition: service_healthy
    volumes:
      - ./:/loader:ro
      - ../../samples/televisions:/televisions:ro
    command: [python, /loader/load.py, 'http://opensearch:9200', /televisions/catalog.csv]
    profiles: [opensearch]

  rewrite-opensearch:
    build: ../..
    depends_on:
      opensearch-load:
        condition: service_completed_successfully
    environment:
      Rewrite__Search__Tables__televisions__Backend: opensearch
      Rewrite__Search__Tables__televisions__Connection: http://opensearch:9200
      Rewrite__Search__Tables__televisions__IdField: sku
      Rewrite__Search__Tables__televisions__KeywordFields: title
    ports:
      - '127.0.0.1:8081:8080'
    profiles: [opensearch]
    read_only: true
    tmpfs: [/tmp]
