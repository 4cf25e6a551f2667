# Headless: all streams of a transfer must reach one pod, so each has a name, such as receiver-0.receiver.
apiVersion: v1
kind: Service
metadata:
  name: receiver
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: receiver
spec:
  clusterIP: None
  # The name of a pod whose container restarts still resolves, so that no sender caches its absence.
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: receiver
  ports:
    - {name: api, port: 9200, targetPort: api}
    - {name: data, port: 9000, targetPort: data}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: receiver
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: receiver
spec:
  serviceName: receiver
  # TURBOLANE_RECEIVERS in 60-sender.yaml lists the replicas.
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: turbolane
      app.kubernetes.io/component: receiver
  template:
    metadata:
      labels:
        app.kubernetes.io/name: turbolane
        app.kubernetes.io/component: receiver
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9201"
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
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/component: receiver
      containers:
        - name: receiver
          image: turbolane-receiver:3.0.0
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 9200}
            - {name: management, containerPort: 9201}
            - {name: data, containerPort: 9000}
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
            - name: TURBOLANE_API_HOST
              value: 0.0.0.0
            - name: TURBOLANE_API_PORT
              value: "9200"
            - name: TURBOLANE_MANAGEMENT_PORT
              value: "9201"
            - name: TURBOLANE_CREDENTIALS_DIR
              value: /etc/turbolane/credentials
            - name: TURBOLANE_TLS_CERT
              value: /etc/turbolane/tls/tls.crt
            - name: TURBOLANE_TLS_KEY
              value: /etc/turbolane/tls/tls.key
            - name: TURBOLANE_STATE_DIR
              value: /data/state
            - name: TURBOLANE_SHUTDOWN_DELAY
              value: 5s
            - name: TURBOLANE_DATA_PORT
              value: "9000"
            - name: TURBOLANE_ADVERTISED_HOST
              value: $(POD_NAME).receiver.$(POD_NAMESPACE).svc
            - name: TURBOLANE_OUTPUT_DIR
              value: /data/received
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
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: credentials
          projected:
            defaultMode: 288 # 0440
            sources:
              - secret:
                  name: turbolane-tokens
                  items:
                    - {key: admit.token, path: admit.token}
                    - {key: admin.token, path: admin.token}
        - name: tls
          secret:
            secretName: turbolane-tls
            defaultMode: 288
            items:
              - {key: ca.crt, path: ca.crt}
              - {key: receiver.crt, path: tls.crt}
              - {key: receiver.key, path: tls.key}
        - name: tmp
          emptyDir: {}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: receiver
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: receiver
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: turbolane
      app.kubernetes.io/component: receiver
