
// The view of all wires. Few are stroked; many are summed up pixel by pixel, which is far quicker.

const MOST_STROKES = 30000;
// A net is shifted by up to half of this share of a tile each way.
const SPREAD = 0.8;

// wiresOf returns the ends of all wires, four numbers each, and their layers.
function wiresOf(run) {
  if (run.allWires) return run.allWires;
  const ends = new Float32Array(4 * run.wires), layers = new Uint8Array(run.wires), reader = new Reader(run.netsAt, run.pointUnit);
  for (let net = 0, i = 0; net < data.nets; net++) {
    // Multiples of two irrational numbers spread the nets evenly.
    const dx = SPREAD * (net * Math.SQRT2 % 1 - 0.5), dy = SPREAD * (net * Math.sqrt(3) % 1 - 0.5);
    for (const { from, to, layer } of reader.net().wires) {
      layers[i / 4] = layer;
      ends[i++] = from.x + dx;
      ends[i++] = from.y + dy;
      ends[i++] = to.x + dx;
      ends[i++] = to.y + dy;
    }
  }
  return run.allWires = { ends, layers };
}

// eachVisibleWire gives the wires of the shown layers that may meet the picture, in its pixels.
function eachVisibleWire(run, lens, visit) {
  const { ends, layers } = wiresOf(run), only = isOneLayer() ? state.layer : 0;
  for (let i = 0; i < layers.length; i++) {
    const x0 = lens.x + ends[4 * i] * lens.scaleX, y0 = lens.y + ends[4 * i + 1] * lens.scaleY;
    const x1 = lens.x + ends[4 * i + 2] * lens.scaleX, y1 = lens.y + ends[4 * i + 3] * lens.scaleY;
    const isOutside = Math.max(x0, x1) < 0 || Math.min(x0, x1) > lens.width || Math.max(y0, y1) < 0 || Math.min(y0, y1) > lens.height;
    if (!isOutside && (!only || only === layers[i])) visit(x0, y0, x1, y1, layers[i]);
  }
}

function drawWires(run, context, lens) {
  let visible = 0;
  eachVisibleWire(run, lens, () => visible++);
  if (visible > MOST_STROKES) return context.putImageData(wireImage(run, lens), 0, 0);
  const paths = run.layers.map(() => new Path2D());
  eachVisibleWire(run, lens, (x0, y0, x1, y1, layer) => {
    paths[layer - 1].moveTo(x0, y0);
    paths[layer - 1].lineTo(x1, y1);
  });
  context.lineWidth = Math.min(Math.max(Math.min(lens.scaleX, -lens.scaleY) / 30, 0.6 * lens.density), 2 * lens.density);
  paths.forEach((path, i) => {
    context.strokeStyle = css(layerColour(i + 1), 0.85);
    context.stroke(path);
  });
}

// wireImage gives a pixel the mean colour of its wires, the stronger the more there are.
function wireImage(run, lens) {
  const { width, height } = lens, sums = new Float32Array(4 * width * height);
  eachVisibleWire(run, lens, (x0, y0, x1, y1, layer) => {
    const colour = layerColour(layer), length = Math.hypot(x1 - x0, y1 - y0);
    const steps = Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0))), weight = length / steps;
    for (let step = 0.5; step < steps; step++) {
      const x = Math.floor(x0 + (x1 - x0) * step / steps), y = Math.floor(y0 + (y1 - y0) * step / steps);
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const at = 4 * (y * width + x);
      for (let channel = 0; channel < 3; channel++) sums[at + channel] += weight * colour[channel];
      sums[at + 3] += weight;
    }
  });
  let wire = 0, covered = 0;
  for (let at = 3; at < sums.length; at += 4) {
    wire += sums[at];
    covered += sums[at] > 0;
  }
  const image = new ImageData(width, height), usual = wire / covered;
  for (let at = 0; at < sums.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) image.data[at + channel] = sums[at + channel] / sums[at + 3];
    image.data[at + 3] = 255 * (1 - Math.exp(-1.2 * sums[at + 3] / usual));
  }
  return image;
}
