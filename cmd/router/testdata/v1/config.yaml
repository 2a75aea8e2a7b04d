# Every key of version 1.
version: 1
lambda: 4
effort: fast
stop-after: all
order: least-flexible
estimate: polygon
pattern: z
layers: 0
stack:
  - {orientation: 0, tracks: 2}
  - {orientation: 2, tracks: 2}
  - {orientation: 1, tracks: 1}
  - {orientation: 3, tracks: 1}
liquid: false
via-cost: 0.5
capacity-scale: 1
threads: 1
seed: 7
time-limit: 10m
lef: []
placement:
library:
grid: 4x3
tile-size:
capacity: [3, 3]
min-layer: 2
max-layer:
reduce:
  metal2: 0.5
out:
write: [routes, summary]
format: text
json: false
quiet: true
fail-on-overflow: false
