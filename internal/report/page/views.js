
// What a map can show. paint returns a plane for each run, and the scale that
// they share. A plane has a shade from 0 to 255 for each cell, and a colour for each shade.

const SHADES = 256;
// A scale of density leaves this share of the cells above its end, so that a few do not wash out the rest.
const OUTLIERS = 0.005;

const VIEWS = {
  estimate: useView("Estimate", "Estimated demand", run => run.estimateAt),
  demand: useView("Use", "Routed demand", run => run.demandAt),
  overflow: {
    label: "Overflow", hasLayers: true, isAvailable: () => true,
    meaning: () => `${isRouted ? "Overflow" : "Expected overflow"} on the east and north sides, ${isOneLayer() ? "on one layer" : "over all layers"}.`,
    paint: () => countPlanes(data.runs.map(overflowOf), data.sumCells, OVERFLOW_RAMP, 0),
  },
  wires: {
    label: "Wires", hasLayers: true, isAvailable: () => isRouted,
    meaning: () => `${isOneLayer() ? "The wires of one layer" : "All wires, coloured by layer"}. Each net is shifted a little within its tiles, to part it from the others.`,
    paint: () => ({ planes: [] }),
  },
  vias: densityView("Vias", "Vias for each tile.", run => run.viasAt),
  pins: densityView("Pins", "Pins for each tile.", () => data.pinsAt),
  price: densityView("Price", "What negotiation charged for a tile's east and north sides: about the tiles of detour that one more track would save.", run => run.priceAt),
  reserve: densityView("Reserve", "Wires on tracks that are reserved for the detailed router, for each tile.", run => run.reserveAt),
};

function useView(label, subject, offsetOf) {
  const levelsOf = run => {
    if (state.layer > run.layers.length) return new Uint8Array(cellCount);
    return bytesAt(offsetOf(run) + cellCount * ({ fullest: 0, pooled: 1 }[state.layer] ?? state.layer + 1));
  };
  return {
    label, hasLayers: true, isUse: true,
    isAvailable: () => data.runs.every(run => offsetOf(run) !== null),
    meaning: () => {
      const layers = { fullest: "in the fullest orientation", pooled: "with all layers pooled" }[state.layer] ?? "on one layer";
      return `${subject} over capacity ${layers}, at a tile's fuller side (east or north).`;
    },
    paint: () => {
      const levels = data.runs.map(levelsOf), peak = useOf(Math.max(...levels.map(highest)));
      const top = state.top ? Math.min(state.top / 100, MAX_USE) : fitUse(peak);
      const colours = Uint32Array.from({ length: SHADES }, (_, level) => packed(useColour(useOf(level), top)));
      return {
        planes: levels.map(shades => ({ cells: data.cells, shades, colours })),
        scale: { top: 100 * top, unit: "%", isExceeded: peak > top, colour: share => useColour(share * top, top) },
      };
    },
  };
}

function densityView(label, meaning, offsetOf) {
  const valuesOf = run => offsetOf(run) === null ? new Float64Array(cellCount) : densityAt(offsetOf(run));
  return {
    label, hasLayers: false, meaning: () => meaning,
    isAvailable: () => data.runs.some(run => offsetOf(run) !== null),
    paint: () => countPlanes(data.runs.map(valuesOf), data.cells, DENSITY_RAMP, OUTLIERS),
  };
}

function highest(values) {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}

function overflowOf(run) {
  const overflowIn = cell => sumsOf(run, cell).reduce((sum, s) => isShown(s.layer) ? sum + s.overflow : sum, 0);
  return Float64Array.from({ length: data.sumCells.across * data.sumCells.down }, (_, cell) => overflowIn(cell));
}

// countPlanes leaves a cell blank where it has nothing to count.
function countPlanes(counts, cells, ramp, outliers) {
  const fit = values => {
    const sorted = values.filter(value => value > 0).sort();
    return sorted[Math.ceil((1 - outliers) * sorted.length) - 1] ?? 0;
  };
  const top = state.top || Math.max(Math.ceil(Math.max(...counts.map(fit))), 1), last = SHADES - 1;
  const colours = Uint32Array.from({ length: SHADES }, (_, shade) => packed(shade ? rampColour(ramp, shade / last) : PAPER));
  return {
    planes: counts.map(values => ({ cells, colours, shades: new Uint8ClampedArray(values.map(value => Math.ceil(last * value / top))) })),
    scale: { top, unit: "", isExceeded: counts.some(values => highest(values) > top), colour: share => rampColour(ramp, share) },
  };
}

// scaleLabels divides a scale evenly, in thirds where it goes beyond full use.
function scaleLabels(scale) {
  const parts = scale.unit && scale.top === 100 * MAX_USE ? 3 : 2;
  return Array.from({ length: parts + 1 }, (_, i) => figure(scale.top * i / parts) + scale.unit + (i === parts && scale.isExceeded ? "+" : ""));
}
