# Settings of lambdaroute. A flag (--via-cost) beats a variable (ROUTER_VIA_COST),
# which beats this file. A key without a value is unset.

# version of this file's format
version: 1

# wire orientations, 2 to 12: 2 is Manhattan, 3 is Y, 4 is X
lambda: 2

# time spent on shorter wires: fast, normal or high
effort: normal

# last stage: steiner, flexibility, estimate, pattern, negotiation, layers, liquid or all
stop-after: all

# order of first routes: least-flexible, most-flexible, input, shortest or random
order: least-flexible

# congestion estimate: polygon, box (RUDY) or none
estimate: polygon

# shapes of first routes: z (two bends) or l (one)
pattern: z

# deal the orientations out over this many layers (0: one each, or at lambda 2 the input's own)
layers: 0

# layers from the lowest, each an orientation (0 to lambda-1) and its tracks per tile, such as 0:12,1:10
stack:

# keep the stack of lambda 2, and turn these layers to other angles, such as metal5=45,metal6=135
turn:

# keep the stack of lambda 2, and choose the layers to turn
same-stack:

# how wires take capacity: metal (by length) or crossings (only at tile sides)
model: metal

# where routes reach pins: at the centres of their tiles, or at their exact positions
pins:

# save vias by laying short wires against their layer's orientation
liquid: false

# tiles of wire that a via is worth, or for DEF microns such as 0.8um (unset: 0 for Labyrinth files, the file's own for ISPD 2024, else 1)
via-cost:

# multiply every track density by this
capacity-scale: 1

# prove a lower bound on the objective, at lambda 2 (slow)
bound: false

# threads to use (0: one per core); the routes are the same for any number
threads: 0

# seed of all random choices
seed: 0

# end each routing after this time, such as 30s, and keep the best so far
time-limit:

# refuse a run that needs more memory than this, such as 8GB, or none (unset: what the system allows)
memory-limit:

# LEF files of a DEF design, the technology first
lef:

# Bookshelf .pl file to use in place of the circuit's own
placement:

# YAL cell library (unset: one beside the circuit)
library:

# nets of an ISPD 2024 circuit (unset: the .net file beside its .cap file)
net:

# tiles of a circuit that has no grid, such as 64x64
grid:

# side of a tile: in microns for DEF, else in the input's units
tile-size:

# horizontal and vertical tracks per tile of a circuit that has none, such as 20,18
capacity:

# lowest layer of a DEF design to route on, by name or number (unset: the second)
min-layer:

# highest layer of a DEF design to route on (unset: the highest with tracks)
max-layer:

# take a fraction of a DEF layer's tracks away, such as metal2=0.5
reduce:

# keep a fraction of a DEF layer's tracks for the detailed router, such as metal2=0.3, or none (unset: the default shares)
reserve:

# folder to write files to (unset: none are written)
out:

# which of routes, solution, guide, summary, edges, images and html to write (unset: all that apply)
write:

# add guides over the pins that a detailed router may find hard to reach
guide-patches: true

# form of a table: text, markdown, csv or json
format: text

# print the result as JSON
json: false

# print no progress and no notes
quiet: false

# exit with status 3 when overflow remains
fail-on-overflow: false
