# Makes the tokens, the certificates and the database password. It may create Secrets but not read, change or
# delete them, so those that exist stay as they are. The other pods wait until their Secrets are there.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: make-secrets
  namespace: turbolane
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: make-secrets
  namespace: turbolane
rules:
  # RBAC cannot narrow `create` to names.
  - apiGroups: [""]
    resources: [secrets]
    verbs: [create]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: make-secrets
  namespace: turbolane
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: make-secrets
subjects:
  - kind: ServiceAccount
    name: make-secrets
    namespace: turbolane
---
apiVersion: batch/v1
kind: Job
metadata:
  name: make-secrets
  namespace: turbolane
  labels:
    app.kubernetes.io/name: turbolane
    app.kubernetes.io/component: make-secrets
spec:
  # A Job's template cannot be changed, so it must be gone before an apply brings a new image.
  ttlSecondsAfterFinished: 120
  # A Job that gives up is deleted, and its log with it.
  backoffLimit: 1000
  template:
    metadata:
      labels:
        app.kubernetes.io/name: turbolane
        app.kubernetes.io/component: make-secrets
    spec:
      serviceAccountName: make-secrets
      restartPolicy: OnFailure
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: make-secrets
          image: turbolane-policy:3.0.0
          imagePullPolicy: IfNotPresent
          command: [java, -Xmx64m, "-XX:+UseSerialGC", "-XX:-UsePerfData", -jar, /opt/make-secrets/make-secrets.jar]
          # SERVICE=NAME,...: the names in each service's certificate. Loopback is for `kubectl port-forward`.
          args:
            - sender=sender.$(POD_NAMESPACE).svc,sender.$(POD_NAMESPACE).svc.cluster.local,sender.$(POD_NAMESPACE),sender,localhost,127.0.0.1
            - receiver=*.receiver.$(POD_NAMESPACE).svc,receiver.$(POD_NAMESPACE).svc,localhost,127.0.0.1
            - policy=policy.$(POD_NAMESPACE).svc,localhost,127.0.0.1
          env:
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {cpu: "1", memory: 320Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
