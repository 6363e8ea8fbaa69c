apiVersion: apps/v1
kind: Deployment
metadata:
  name: credibility
spec:
  # The autoscaler owns the number of replicas.
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  selector:
    matchLabels:
      app.kubernetes.io/name: credibility
  template:
    metadata:
      labels:
        app.kubernetes.io/name: credibility
    spec:
      automountServiceAccountToken: false
      # The preStop pause, then Limits:HeavySeconds + 5 for the last fit, and a margin.
      terminationGracePeriodSeconds: 145
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: credibility
      containers:
        - name: credibility
          image: credibility-service
          ports:
            - name: http
              containerPort: 8080
          env:
            - name: Auth__SecretsDirectory
              value: /run/secrets/credibility
            # An image without this folder cannot start, so its rollout stalls. To run without rate books, make the value "".
            - name: RateBooks__Directory
              value: /rate-books
          resources:
            requests:
              cpu: "1"
              memory: 1Gi
            limits:
              cpu: "2"
              memory: 4Gi
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 1
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          lifecycle:
            # Traffic reaches a pod for a moment after it is told to stop. The image has no shell to sleep in.
            preStop:
              sleep:
                seconds: 10
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: scratch
              mountPath: /tmp
            - name: keys
              mountPath: /run/secrets/credibility
              readOnly: true
      volumes:
        # Holds the bodies of running batches: Limits:HeavyRequests × Limits:TableBytes.
        - name: scratch
          emptyDir:
            sizeLimit: 1Gi
        - name: keys
          secret:
            secretName: credibility-keys
            defaultMode: 0440
