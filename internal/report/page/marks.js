
// What is drawn over a map's ground, and the key to it.

const corners = b => [{ x: b.left, y: b.bottom }, { x: b.right, y: b.bottom }, { x: b.right, y: b.top }, { x: b.left, y: b.top }];
const outline = b => [...corners(b), { x: b.left, y: b.bottom }];
// A side, or any other box without area.
const line = b => [{ x: b.left, y: b.bottom }, { x: b.right, y: b.top }];
const between = (low, x, high) => Math.min(Math.max(x, low), high);

function cellBox(cells, cell) {
  const left = cell % cells.across * cells.width, bottom = Math.floor(cell / cells.across) * cells.height;
  return { left, bottom, right: Math.min(left + cells.width, data.columns), top: Math.min(bottom + cells.height, data.rows) };
}

// markedSides lists the sides of the cells that have a mark.
function markedSides(run, mark) {
  run.marked ??= {};
  if (run.marked[mark]) return run.marked[mark];
  const marks = marksOf(run), sides = [];
  for (let cell = 0; cell < cellCount; cell++) {
    for (let facing = EAST; facing <= NORTH; facing++) {
      if (!(marks[cell] & mark << facing)) continue;
      const b = cellBox(data.cells, cell);
      sides.push({ cell, facing, line: line(facing === EAST ? { ...b, left: b.right } : { ...b, bottom: b.top }) });
    }
  }
  return run.marked[mark] = sides;
}

function overfullSides(run) {
  if (!["demand", "overflow", "wires"].includes(state.view)) return [];
  const sides = markedSides(run, OVERFULL);
  if (!isOneLayer() || sides.length === 0) return sides;
  const levels = bytesAt(run.demandAt + cellCount * (state.layer + 1));
  return sides.filter(side => run.crossings[side.facing].includes(state.layer) && levels[side.cell] > data.palette.full);
}

function drawMarks(map) {
  const c = map.context, run = map.run, size = Math.min(map.tileWidth * data.cells.width, map.tileHeight * data.cells.height);
  c.globalAlpha = state.net !== null ? 0.6 : 1;
  drawObstacles(map);
  const frames = state.net === null ? frameSpots(map) : [];
  map.stroke(markedSides(run, BLOCKED).map(side => side.line), css(BLOCKED_COLOUR), between(0.6, size / 8, 4));
  // On the map of overflow, strokes would hide cells of middling size.
  if (state.view !== "overflow" || size < 4 || size > 18) {
    const overfull = overfullSides(run).map(side => side.line), width = between(2, size / 4, 6);
    map.stroke(overfull, css(PAPER), width + 1.5);
    map.stroke(overfull, css(OVERFLOW_COLOUR), width);
  }
  map.stroke(run.proofs.flatMap(proof => proof.lines.map(line)), css(PROOF_COLOUR), between(1.2, size / 8, 3));
  c.globalAlpha = 1;
  if (state.net !== null) drawNet(map, netOf(run, state.net));
  numberSpots(map, frames);
  if (state.spot && state.spotRun === run) drawSpot(map, state.spot);
  if (state.hover) drawFrame(map, cellBox(data.sumCells, cellOf(data.sumCells, state.hover)), 0);
}

function drawObstacles(map) {
  const c = map.context;
  map.stroke(data.obstacles.filter(o => !o.macro).map(outline), css(OBSTACLE_COLOUR), 0.6);
  c.fillStyle = css(OBSTACLE_COLOUR, 0.25);
  c.fill();
  map.stroke(data.obstacles.filter(o => o.macro).map(outline), css(OBSTACLE_COLOUR), 0.8);
  c.fillStyle = css(OBSTACLE_COLOUR, 0.1);
  c.fill();
}

// drawFrame returns its frame in pixels, which keeps a gap around a box that it would cover.
function drawFrame(map, b, gap) {
  const NARROW = 20;
  if (Math.min((b.right - b.left) * map.tileWidth, (b.top - b.bottom) * map.tileHeight) >= NARROW) gap = 0;
  const c = map.context, x = map.screenX(b.left) - gap, y = map.screenY(b.top) - gap;
  const right = map.screenX(b.right) + gap, bottom = map.screenY(b.bottom) + gap;
  for (const [colour, width] of [[PAPER, 4], [INK, 2]]) {
    Object.assign(c, { strokeStyle: css(colour), lineWidth: width });
    c.strokeRect(x, y, right - x, bottom - y);
  }
  return { x, y, right, bottom };
}

// frameSpots frames the first hot spots and the chosen one, and returns the frames.
function frameSpots(map) {
  const GAP = 5, drawn = [...map.run.hotSpots.entries()].filter(([rank, spot]) => rank < data.drawnSpots || spot === state.spot);
  return drawn.reverse().map(([rank, spot]) => ({ rank, ...drawFrame(map, spot.bounds, GAP) }));
}

// numberSpots sets each number in its frame, or beside one in which it would hide much.
function numberSpots(map, frames) {
  const TAG = 16, c = map.context, { left, top, width, height } = map.area;
  for (let { rank, x, y, right, bottom } of frames) {
    if (right < left || bottom < top || x > left + width || y > top + height) continue;
    if (Math.min(right - x, bottom - y) < 2 * TAG) x = right + TAG <= left + width ? right : x - TAG;
    x = between(left, x, left + width - TAG);
    y = between(top, y, top + height - TAG);
    c.fillStyle = css(INK);
    c.fillRect(x, y, TAG, TAG);
    Object.assign(c, { fillStyle: css(PAPER), font: "bold 11px system-ui, sans-serif", textAlign: "center" });
    c.fillText(rank + 1, x + TAG / 2, y + TAG / 2 + 1);
  }
}

function drawSpot(map, spot) {
  if (spot.lines) return map.stroke(spot.lines.map(line), css(PROOF_COLOUR), 4);
  if (state.net === null) {
    map.stroke(spot.nets.flatMap(net => netOf(map.run, net).wires).map(w => [w.from, w.to]), css(INK, 0.6), 1.5);
  }
  map.stroke([line(spot.side)], css(INK), 10);
  map.stroke([line(spot.side)], css(spot.isOver ? OVERFLOW_COLOUR : FULL_SIDE_COLOUR), 6);
}

function drawNet(map, net) {
  const c = map.context;
  for (const polygon of net.polygons) {
    map.stroke([[...polygon, polygon[0]]], css(POLYGON_COLOUR), 1.2);
    c.fillStyle = css(POLYGON_COLOUR, 0.25);
    c.fill();
  }
  map.stroke(net.wires.map(w => [w.from, w.to]), css(PAPER), 5.5);
  for (const w of net.wires) map.stroke([[w.from, w.to]], css(layerColour(w.layer), isShown(w.layer) ? 1 : 0.3), 3);
  Object.assign(c, { fillStyle: css(PAPER), strokeStyle: css(INK), lineWidth: 1.8 });
  for (const pin of net.pins) {
    c.beginPath();
    c.arc(map.screenX(pin.x), map.screenY(pin.y), between(2, map.tileWidth / 3, 5), 0, 2 * Math.PI);
    c.fill();
    c.stroke();
  }
}

// keyEntries lists the marks that the maps have now.
function keyEntries() {
  const any = holds => data.runs.some(holds), entry = (label, symbol, colour) => ({ label, symbol, colour });
  const layers = state.view !== "wires" ? [] : layerNames().map((name, i) => isShown(i + 1) && entry(name, "stroke", layerColour(i + 1)));
  return [
    ...layers,
    any(run => run.hotSpots.length) && entry("hot spot, by rank", "outline", INK),
    any(run => overfullSides(run).length) && entry("overflow on a layer", "stroke", OVERFLOW_COLOUR),
    any(run => run.proofs.length) && entry("proof of overflow", "stroke", PROOF_COLOUR),
    any(run => markedSides(run, BLOCKED).length) && entry("blocked", "stroke", BLOCKED_COLOUR),
    state.view !== "wires" && any(run => marksOf(run).some(m => m & CLOSED)) && entry("closed on some layer", "hatching", OBSTACLE_COLOUR),
    VIEWS[state.view].isUse && maps.some(map => map.plane.shades.includes(0)) && entry("no tracks", "area", NO_TRACKS_COLOUR),
    data.obstacles.some(o => o.macro) && entry("macro", "outline", OBSTACLE_COLOUR),
    data.obstacles.some(o => !o.macro) && entry("blockage", "area", mix(PAPER, OBSTACLE_COLOUR, 0.4)),
  ].filter(Boolean);
}
