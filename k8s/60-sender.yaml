# What jobs may read. docs/operations.md shows how to fill it, or to mount a claim of your own.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: source
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: sender
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: sender
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: sender
spec:
  selector:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: sender
  ports:
    - {name: api, port: 9100, targetPort: api}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sender
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: sender
spec:
  replicas: 2
  # A new pod must join the others' node, which may have no room for one more.
  strategy:
    rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: turbolane
      app.kubernetes.io/component: sender
      source-volume: default
  template:
    metadata:
      labels:
        app.kubernetes.io/name: turbolane
        app.kubernetes.io/component: sender
        source-volume: default
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9101"
        prometheus.io/path: /q/metrics
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      # A ReadWriteOnce volume is mounted on one node at a time. With ReadWriteMany, remove this.
      affinity:
        podAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/component: sender
                  source-volume: default
      containers:
        - name: sender
          image: turbolane-sender:3.0.0
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 9100}
            - {name: management, containerPort: 9101}
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
            - name: JAVA_OPTS
              value: -Xmx384m -XX:MaxDirectMemorySize=1g
            - name: TURBOLANE_INSTANCE
              value: $(POD_NAME)
            - name: TURBOLANE_API_HOST
              value: 0.0.0.0
            - name: TURBOLANE_API_PORT
              value: "9100"
            - name: TURBOLANE_MANAGEMENT_PORT
              value: "9101"
            - name: TURBOLANE_CREDENTIALS_DIR
              value: /etc/turbolane/credentials
            - name: TURBOLANE_TLS_CERT
              value: /etc/turbolane/tls/tls.crt
            - name: TURBOLANE_TLS_KEY
              value: /etc/turbolane/tls/tls.key
            - name: TURBOLANE_STATE_DIR
              value: /state
            - name: TURBOLANE_SHUTDOWN_DELAY
              value: 5s
            - name: TURBOLANE_DB_URL
              value: jdbc:postgresql://postgres.$(POD_NAMESPACE).svc:5432/turbolane
            - name: TURBOLANE_DB_USER
              value: turbolane
            - name: TURBOLANE_DB_PASSWORD_FILE
              value: /etc/turbolane/database/password
            - name: TURBOLANE_SOURCE_ROOTS
              value: /source
            - name: TURBOLANE_RECEIVERS
              value: default=receiver-0.receiver.$(POD_NAMESPACE).svc:9200,default=receiver-1.receiver.$(POD_NAMESPACE).svc:9200
            - name: TURBOLANE_POLICY
              value: policy.$(POD_NAMESPACE).svc:9300
            - name: TURBOLANE_TLS_CA
              value: /etc/turbolane/tls/ca.crt
          # A start may wait two minutes for the database.
          startupProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 120
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 5
            timeoutSeconds: 5
          # The memory limit holds the heap, the direct buffers, the JVM itself and the page cache.
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {cpu: "4", memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: credentials, mountPath: /etc/turbolane/credentials, readOnly: true}
            - {name: tls, mountPath: /etc/turbolane/tls, readOnly: true}
            - {name: database, mountPath: /etc/turbolane/database, readOnly: true}
            - {name: state, mountPath: /state}
            - {name: source, mountPath: /source, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: credentials
          projected:
            defaultMode: 288 # 0440
            sources:
              - secret:
                  name: turbolane-tokens
                  items:
                    - {key: submit.token, path: submit.token}
                    - {key: admit.token, path: admit.token}
                    - {key: feed.token, path: feed.token}
                    - {key: admin.token, path: admin.token}
              # admit-NAME.token and ca-NAME.crt of receivers in other clusters.
              - secret:
                  name: turbolane-remote-receivers
                  optional: true
        - name: tls
          secret:
            secretName: turbolane-tls
            defaultMode: 288
            items:
              - {key: ca.crt, path: ca.crt}
              - {key: sender.crt, path: tls.crt}
              - {key: sender.key, path: tls.key}
        - name: database
          secret:
            secretName: turbolane-database
            defaultMode: 288
        - name: state
          emptyDir: {}
        - name: tmp
          emptyDir: {}
        - name: source
          persistentVolumeClaim:
            claimName: source
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sender
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: sender
spec:
  # All must leave a node before their volume can, so less would block a drain for ever. With ReadWriteMany, make it 1.
  maxUnavailable: "100%"
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: turbolane
      app.kubernetes.io/component: sender
