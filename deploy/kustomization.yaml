apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - includeSelectors: true
    pairs:
      app.kubernetes.io/name: credibility
resources:
  - deployment.yaml
  - service.yaml
  - autoscaler.yaml
  - disruption-budget.yaml
configMapGenerator:
  # Its name gains a hash of the files, so a new edition replaces the pods.
  - name: credibility-rate-books
    files:
      - rate-books/README.md
images:
  # Add newName to pull from your own registry.
  - name: credibility-service
    newTag: 1.1.0
