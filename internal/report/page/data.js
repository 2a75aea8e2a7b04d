// The figures of the page, as pagedata.go and pagestream.go write them. Points are in tiles.
"use strict";

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const bulk = decoded(byId("bulk").textContent);
byId("bulk").remove();

const EAST = 0, NORTH = 1;
// The bits of a cell's marks. The first two are shifted left by a side's facing.
const OVERFULL = 1, BLOCKED = 4, CLOSED = 16;
const cellCount = data.cells.across * data.cells.down;
const isRouted = data.runs.every(run => run.demandAt !== null);

// What the reader has chosen. All maps show the same.
const state = {
  view: isRouted ? "demand" : "estimate",
  layer: "fullest", // or "pooled", or a layer's number
  top: null, // where the scale ends, or null to fit it
  net: null,
  spot: null, // a hot spot or a proof
  spotRun: data.runs.find(run => run.hotSpots[0]?.isOver) ?? data.runs[0],
  hover: null,
  camera: { x: data.columns / 2, y: data.rows / 2, zoom: 1 },
};

function decoded(base64) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

class Reader {
  constructor(at, pointUnit) {
    Object.assign(this, { at, pointUnit, x: 0, y: 0 });
  }

  number() {
    let zigzag = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = bulk[this.at++];
      zigzag += (byte & 127) * weight;
    }
    return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
  }

  figure() {
    return this.number() / data.figureUnit;
  }

  figures(count) {
    const figures = new Float64Array(count);
    for (let i = 0; i < count; i++) figures[i] = this.figure();
    return figures;
  }

  list(item) {
    const items = [];
    for (let n = this.number(); n > 0; n--) items.push(item());
    return items;
  }

  point() {
    this.x += this.number();
    this.y += this.number();
    return { x: this.x / this.pointUnit, y: this.y / this.pointUnit };
  }

  net() {
    this.x = this.y = 0;
    return {
      pins: this.list(() => this.point()),
      wires: this.list(() => ({ from: this.point(), to: this.point(), layer: this.number() })),
      length: this.figure(),
      polygons: this.list(() => this.list(() => this.point())),
    };
  }
}

// Everything below is read when it is first needed, so that a large page opens at once.

function netNames() {
  if (data.names) return data.names;
  const reader = new Reader(data.namesAt), decoder = new TextDecoder();
  let name = new Uint8Array(0);
  return data.names = Array.from({ length: data.nets }, () => {
    const kept = reader.number(), added = reader.number();
    if (name.length < kept + added) name = Uint8Array.from({ length: 2 * (kept + added) }, (_, i) => name[i]);
    for (let i = 0; i < added; i++) name[kept + i] = bulk[reader.at++];
    return decoder.decode(name.subarray(0, kept + added));
  });
}

// netOf reads on from the nearest net whose start is known.
function netOf(run, index) {
  run.starts ??= [run.netsAt];
  const first = Math.min(index, run.starts.length - 1), reader = new Reader(run.starts[first], run.pointUnit);
  for (let i = first; ; i++) {
    const net = reader.net();
    run.starts[i + 1] = reader.at;
    if (i === index) return net;
  }
}

const bytesAt = at => bulk.subarray(at, at + cellCount);
const marksOf = run => bytesAt(run.marksAt);

const densities = new Map();
function densityAt(at) {
  if (!densities.has(at)) densities.set(at, new Reader(at).figures(cellCount));
  return densities.get(at);
}

// sumsOf returns the figures of one of the tooltip's cells, for each facing and layer.
function sumsOf(run, cell) {
  const FIGURES = 4, crossings = run.crossings[EAST].length + run.crossings[NORTH].length;
  run.sums ??= new Reader(run.sumsAt).figures(data.sumCells.across * data.sumCells.down * crossings * FIGURES);
  const sums = [];
  let i = cell * crossings * FIGURES;
  for (const facing of [EAST, NORTH]) {
    for (const layer of run.crossings[facing]) {
      sums.push({ facing, layer, capacity: run.sums[i++], estimate: run.sums[i++], demand: run.sums[i++], overflow: run.sums[i++] });
    }
  }
  return sums;
}

const cellOf = (cells, tile) => Math.floor(tile.y / cells.height) * cells.across + Math.floor(tile.x / cells.width);
const isOneLayer = () => typeof state.layer === "number" && VIEWS[state.view].hasLayers;
const isShown = layer => !isOneLayer() || state.layer === layer;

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
  return [...netNames().keys()].filter(index => {
    const net = netOf(run, index);
    return net.pins.some(pin => enters(pin, pin)) || net.wires.some(w => isShown(w.layer) && enters(w.from, w.to));
  });
}
