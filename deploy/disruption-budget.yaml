apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: credibility
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: credibility
