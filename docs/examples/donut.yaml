theme: dark
layout:
  type: donut
  title: Cluster
  padding: [0, 1]
  thresholds: { 90: error }
  data: { CPU: 42, Memory: 68, Pods: 25, Disk: 93 }
