apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - volume.yaml
  - rebuild.yaml
  - deployment.yaml
  - service.yaml
  - scaling.yaml
# To take writes, which the pods then share through NATS:
# components: [nats]
images:
  # Where you pushed the image.
  - name: rewrite-service
    newName: registry.example/rewrite-service
    newTag: 1.0.0
