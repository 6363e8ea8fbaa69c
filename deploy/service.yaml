apiVersion: v1
kind: Service
metadata:
  name: credibility
spec:
  selector:
    app.kubernetes.io/name: credibility
  ports:
    - name: http
      port: 80
      targetPort: http
