// The figures of the page, as pagedata.go writes them. Points are in tiles.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const EAST = 0, NORTH = 1;
const cellsAcross = Math.ceil(data.columns / data.block);
const cellsDown = Math.ceil(data.rows / data.block);

// What the reader has chosen. All maps show the same.
const state = {
  view: data.runs[0].routed ? "demand" : "estimate",
  layer: 0, // 0 for all
  net: null,
  spot: null,
  spotRun: data.runs[0],
  hover: null,
  camera: { x: data.columns / 2, y: data.rows / 2, zoom: 1 },
};

// NetReader reads the stream that appendNet in pagenets.go writes.
class NetReader {
  constructor(encoded) {
    this.bytes = atob(encoded ?? "");
    this.starts = [0];
  }

  // net reads on from the nearest net whose start is known.
  net(index) {
    for (let i = Math.min(index, this.starts.length - 1); ; i++) {
      this.at = this.starts[i];
      const net = this.next();
      this.starts[i + 1] = this.at;
      if (i === index) return net;
    }
  }

  next() {
    this.x = this.y = 0;
    return {
      pins: this.list(() => this.point()),
      wires: this.list(() => ({ from: this.point(), to: this.point(), layer: this.number() })),
      length: this.number() / 10,
      polygons: this.list(() => this.list(() => this.point())),
    };
  }

  list(item) {
    const items = [];
    for (let n = this.number(); n > 0; n--) items.push(item());
    return items;
  }

  point() {
    this.x += this.number();
    this.y += this.number();
    return { x: this.x / data.pointUnit, y: this.y / data.pointUnit };
  }

  number() {
    let zigzag = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = this.bytes.charCodeAt(this.at++);
      zigzag += (byte & 127) * weight;
    }
    return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
  }
}

function netOf(run, index) {
  run.reader ??= new NetReader(run.nets);
  return run.reader.net(index);
}

// netsThrough lists the nets with a pin in a tile, or a wire on a shown layer.
function netsThrough(run, tile) {
  const enters = (from, to) => {
    let first = 0, last = 1;
    for (const axis of ["x", "y"]) {
      const step = to[axis] - from[axis];
      const a = (tile[axis] + 0.01 - from[axis]) / step, b = (tile[axis] + 0.99 - from[axis]) / step;
      first = Math.max(first, Math.min(a, b));
      last = Math.min(last, Math.max(a, b));
    }
    return first <= last;
  };
  return [...data.names.keys()].filter(index => {
    const net = netOf(run, index);
    return net.pins.some(pin => enters(pin, pin)) || net.wires.some(w => isShown(w.layer) && enters(w.from, w.to));
  });
}

function isShown(layer) {
  return state.layer === 0 || state.layer === layer;
}

// hasSide reports whether a cell has a side of that facing within the die.
function hasSide(column, row, facing) {
  return facing === EAST ? column * data.block < data.columns - 1 : row * data.block < data.rows - 1;
}

// pooled sums one figure of a facing's sides over the shown layers, by cell.
function pooled(run, facing, figure) {
  const sums = new Float64Array(cellsAcross * cellsDown);
  run.layers.forEach((layer, i) => {
    const sides = layer.sides[facing];
    if (!sides || !isShown(i + 1)) return;
    for (let cell = 0; cell < sums.length; cell++) sums[cell] += figure(sides, cell);
  });
  return sums;
}

// fieldOf returns what a map shows: by cell, the use and the overflow of its
// worse side, and the sides to mark. Use is −1 with neither tracks nor wires.
function fieldOf(run) {
  const isEstimate = state.view === "estimate" || !run.routed;
  const use = new Float64Array(cellsAcross * cellsDown).fill(-1);
  const overflow = new Float64Array(use.length);
  const overfull = [];
  const blocked = new Set(run.blocked);
  for (const facing of [EAST, NORTH]) {
    const capacity = pooled(run, facing, (s, cell) => s.capacity[cell]);
    const load = pooled(run, facing, (s, cell) => (isEstimate ? s.estimate : s.demand)[cell]);
    const excess = pooled(run, facing, (s, cell) => isEstimate ? Math.max(s.estimate[cell] - s.capacity[cell], 0) : s.overflow[cell]);
    const step = facing === EAST ? 1 : cellsAcross;
    for (let cell = 0; cell < use.length; cell++) {
      // The last column and row have no such side, and show the one before.
      const own = hasSide(cell % cellsAcross, Math.floor(cell / cellsAcross), facing);
      const side = own || (facing === EAST ? cellsAcross : cellsDown) === 1 ? cell : cell - step;
      const isWall = isEstimate && blocked.has(2 * side + facing);
      if (capacity[side] > 0 || load[side] > 0 && !isWall) use[cell] = Math.max(use[cell], load[side] / capacity[side]);
      overflow[cell] = Math.max(overflow[cell], excess[cell]);
      if (excess[cell] > 0 && !isEstimate) overfull.push(2 * cell + facing);
    }
  }
  return { use, overflow, overfull };
}

function useColour(use) {
  if (use < 0) return [212, 212, 212];
  const i = data.scale.findIndex((stop, i) => i > 0 && use <= stop.use);
  if (i < 0) return data.scale.at(-1).colour;
  const low = data.scale[i - 1], high = data.scale[i];
  return mix(low.colour, high.colour, (use - low.use) / (high.use - low.use));
}

function overflowColour(share) {
  return mix([255, 200, 110], [150, 20, 0], share);
}

function mix(from, to, t) {
  return from.map((value, i) => Math.round(value + t * (to[i] - value)));
}

// Okabe and Ito's colours, which colour-blind readers can tell apart.
function layerColour(layer) {
  const colours = ["#0072b2", "#d55e00", "#009e73", "#000000", "#e69f00", "#56b4e9", "#cc79a7"];
  return colours[(layer - 1) % colours.length];
}
