# A pod that can write to the source volume, for `kubectl cp`. It ends by itself after an hour.
apiVersion: v1
kind: Pod
metadata:
  name: loader
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: loader
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  terminationGracePeriodSeconds: 1
  securityContext:
    runAsNonRoot: true
    runAsUser: 10001
    runAsGroup: 10001
    fsGroup: 10001
    fsGroupChangePolicy: OnRootMismatch
    seccompProfile:
      type: RuntimeDefault
  affinity:
    podAffinity:
      requiredDuringSchedulingIgnoredDuringExecution:
        - topologyKey: kubernetes.io/hostname
          labelSelector:
            matchLabels:
              app.kubernetes.io/component: sender
              source-volume: default
  containers:
    - name: loader
      image: turbolane-sender:3.0.0
      imagePullPolicy: IfNotPresent
      command: [sleep, "3600"]
      resources:
        requests: {cpu: 100m, memory: 64Mi}
        limits: {cpu: "1", memory: 512Mi}
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities:
          drop: [ALL]
      volumeMounts:
        - {name: source, mountPath: /source}
  volumes:
    - name: source
      persistentVolumeClaim:
        claimName: source
