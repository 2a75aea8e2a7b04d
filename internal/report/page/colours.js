
// Colours, as lists of red, green and blue. Those of marks are the same as in palette.go.

const INK = [36, 41, 47], PAPER = [255, 255, 255], NO_TRACKS_COLOUR = [212, 212, 212];
const OVERFLOW_COLOUR = [215, 25, 28], BLOCKED_COLOUR = [17, 17, 17], PROOF_COLOUR = [230, 0, 200];
const OBSTACLE_COLOUR = [107, 91, 74], POLYGON_COLOUR = [155, 77, 202], FULL_SIDE_COLOUR = [255, 225, 77];
const OVERFLOW_RAMP = [[255, 200, 110], [150, 20, 0]];
const DENSITY_RAMP = [[252, 248, 240], [246, 190, 160], [196, 84, 140], [63, 16, 110]];
const MAX_USE = data.palette.stops.at(-1).use;

const css = (colour, alpha = 1) => `rgb(${colour.join(" ")} / ${alpha})`;
const packed = colour => new Uint32Array(Uint8Array.of(...colour, 255).buffer)[0];
const mix = (from, to, t) => from.map((value, i) => Math.round(value + t * (to[i] - value)));
const layerColour = layer => data.palette.layers[layer - 1];

// useOf turns a level into demand over capacity, which is negative with neither tracks nor wires.
const useOf = level => (level - 1) / (data.palette.full - 1);

// fitUse returns where the scale ends for a given peak, as fitScale in palette.go does.
function fitUse(peak) {
  const NEAR_FULL = 0.75, STEPS = 20;
  return peak > 1 ? MAX_USE : peak > NEAR_FULL ? 1 : Math.max(Math.ceil(peak * STEPS), 1) / STEPS;
}

// useColour stretches the blues over a scale that ends below full use. Overfull is always orange.
function useColour(use, top) {
  if (use < 0) return NO_TRACKS_COLOUR;
  if (use <= 1) use = Math.min(use / Math.min(top, 1), 1);
  const stops = data.palette.stops, i = stops.findIndex((stop, i) => i > 0 && use <= stop.use);
  if (i < 0) return stops.at(-1).colour;
  return mix(stops[i - 1].colour, stops[i].colour, (use - stops[i - 1].use) / (stops[i].use - stops[i - 1].use));
}

function rampColour(ramp, share) {
  const place = Math.min(share, 1) * (ramp.length - 1), i = Math.min(Math.floor(place), ramp.length - 2);
  return mix(ramp[i], ramp[i + 1], place - i);
}
