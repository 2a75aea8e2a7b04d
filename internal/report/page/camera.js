
// Panning and zooming, by pointer and by keys. All maps move together.

// The closest zoom still shows this many tiles.
const FEWEST_TILES = 3;
// A press that moves less than this many pixels is a click.
const CLICK_SLACK = 4;

// look moves the camera, but keeps the die in the picture.
function look(x, y, zoom) {
  const map = maps[0], whole = map.fit(data.columns, data.rows);
  zoom = Math.max(Math.min(zoom, map.fit(FEWEST_TILES, FEWEST_TILES) / whole), 1);
  const within = (centre, count, half) => 2 * half >= count ? count / 2 : Math.min(Math.max(centre, half), count - half);
  state.camera = {
    x: within(x, data.columns, map.width / (2 * whole * zoom)),
    y: within(y, data.rows, map.height / (2 * whole * zoom * data.aspect)),
    zoom,
  };
  draw();
}

// zoomBy keeps the point `at` where it is on the screen.
function zoomBy(factor, at = state.camera) {
  const { x, y, zoom } = state.camera;
  look(x, y, zoom * factor);
  const shrink = zoom / state.camera.zoom;
  look(at.x + (x - at.x) * shrink, at.y + (y - at.y) * shrink, state.camera.zoom);
}

function frame(points, margin) {
  if (points.length === 0) return draw();
  const [xs, ys] = ["x", "y"].map(axis => Float64Array.from(points, p => p[axis]).sort());
  const size = values => 1.15 * (values.at(-1) - values[0]) + 2 * margin, middle = values => (values[0] + values.at(-1)) / 2;
  look(middle(xs), middle(ys), maps[0].fit(size(xs), size(ys)) / maps[0].fit(data.columns, data.rows));
}

function watchPointer(map) {
  const canvas = map.canvas;
  let press = null;
  const hover = (tile, event) => {
    const hasMoved = tile?.x !== state.hover?.x || tile?.y !== state.hover?.y;
    state.hover = tile;
    showTooltip(map.run, tile, event);
    if (hasMoved) draw();
  };
  canvas.onpointerdown = event => {
    press = { at: map.pointAt(event), x: event.clientX, y: event.clientY, isDrag: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = event => {
    if (press) press.isDrag ||= Math.hypot(event.clientX - press.x, event.clientY - press.y) > CLICK_SLACK;
    if (!press?.isDrag) return hover(map.tileAt(event), event);
    hover(null);
    const at = map.pointAt(event), { x, y, zoom } = state.camera;
    look(x + press.at.x - at.x, y + press.at.y - at.y, zoom);
  };
  canvas.onpointerup = event => {
    const tile = press && !press.isDrag && map.tileAt(event);
    press = null;
    if (!tile) return;
    const nets = netsThrough(map.run, tile);
    showMatches(`${count(nets.length, "net")}${amongHeld} in ${describeTiles(tile, 1, 1)} at ${map.run.label}`, nets);
  };
  canvas.onpointerleave = canvas.onpointercancel = () => {
    press = null;
    hover(null);
  };
  canvas.addEventListener("wheel", event => {
    // With the whole die in view, scrolling down moves on through the page.
    if (event.deltaY > 0 && state.camera.zoom === 1) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    zoomBy(Math.exp(-pixels / 400), map.pointAt(event));
  }, { passive: false });
}

function watchKeys(map) {
  map.canvas.onkeydown = event => {
    const { x, y, zoom } = state.camera, step = 60 / map.tileWidth;
    const action = {
      ArrowLeft: () => look(x - step, y, zoom),
      ArrowRight: () => look(x + step, y, zoom),
      ArrowDown: () => look(x, y - step / data.aspect, zoom),
      ArrowUp: () => look(x, y + step / data.aspect, zoom),
      "+": () => zoomBy(1.5),
      "-": () => zoomBy(1 / 1.5),
      Escape: () => chooseSpot(null),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
}
