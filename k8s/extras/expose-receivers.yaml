# For the cluster that receives from another: an outside address for each receiver pod, open to the senders' range.
# Replace each 192.0.2.0/24 with that range. docs/operations.md has the other steps.
apiVersion: v1
kind: Service
metadata:
  name: receiver-0-outside
  namespace: turbolane
spec:
  type: LoadBalancer
  # Keeps the sender's address, which the policy below and the receiver's audit log need.
  externalTrafficPolicy: Local
  loadBalancerSourceRanges: [192.0.2.0/24]
  selector:
    statefulset.kubernetes.io/pod-name: receiver-0
  ports:
    - {name: api, port: 9200, targetPort: api}
    - {name: data, port: 9000, targetPort: data}
---
apiVersion: v1
kind: Service
metadata:
  name: receiver-1-outside
  namespace: turbolane
spec:
  type: LoadBalancer
  externalTrafficPolicy: Local
  loadBalancerSourceRanges: [192.0.2.0/24]
  selector:
    statefulset.kubernetes.io/pod-name: receiver-1
  ports:
    - {name: api, port: 9200, targetPort: api}
    - {name: data, port: 9000, targetPort: data}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: remote-senders
  namespace: turbolane
spec:
  podSelector: {matchLabels: {app.kubernetes.io/component: receiver}}
  policyTypes: [Ingress]
  ingress:
    - from:
        - ipBlock: {cidr: 192.0.2.0/24}
      ports: [{port: 9200}, {port: 9000}]
