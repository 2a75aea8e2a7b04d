
// The controls, and what each of them changes.

// The closest zoom still shows this many tiles.
const FEWEST_TILES = 3;
// A press that moves less than this many pixels is a click.
const CLICK_SLACK = 4;

const maps = data.runs.map(run => {
  const canvas = element("canvas", { tabIndex: 0, role: "img", ariaLabel: `Congestion map at ${run.label}` });
  const map = new MapView(run, canvas);
  map.caption = element("figcaption", { hidden: data.runs.length === 1 });
  byId("maps").append(element("figure", {}, map.caption, canvas));
  return map;
});

function draw() {
  for (const map of maps) map.draw();
}

// repaint follows a change of view or layer. All maps share one scale.
function repaint() {
  const fields = data.runs.map(fieldOf);
  const worst = Math.max(...fields.map(field => field.overflow.reduce((a, b) => Math.max(a, b), 0)));
  maps.forEach((map, i) => {
    const layer = map.run.layers[state.layer - 1];
    map.caption.textContent = map.run.label + (layer ? `, layer ${layer.label} (${layer.orientation})` : state.layer ? ": no such layer" : "");
    map.paint(fields[i], worst);
  });
  for (const button of byId("views").children) button.ariaPressed = button.dataset.view === state.view;
  showScale(worst);
  draw();
}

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

function chooseNet(index) {
  state.net = index;
  showNet();
  const shapes = index === null ? [] : data.runs.map(run => netOf(run, index));
  frame(shapes.flatMap(net => [...net.pins, ...net.polygons.flat(), ...net.wires.flatMap(w => [w.from, w.to])]), 2);
}

function chooseSpot(spot) {
  state.spot = spot;
  state.net = null;
  showNet();
  expandSpot();
  frame(spot ? [{ x: spot.x + 1, y: spot.y + 1 }] : [], 12);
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
    showMatches(`${count(nets.length, "net")}${data.hasAllNets ? "" : " of the hot spots"} in tile (${tile.x},${tile.y}) at ${map.run.label}`, nets);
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

function setUpToolbar() {
  for (const button of byId("views").children) {
    const view = button.dataset.view;
    button.disabled = !data.runs.every(run => view === "estimate" ? run.estimated : view === "demand" ? run.routed : true);
    button.onclick = () => {
      state.view = view;
      repaint();
    };
  }
  const tallest = data.runs.reduce((a, b) => b.layers.length > a.layers.length ? b : a);
  tallest.layers.forEach((layer, i) => {
    byId("layer").add(new Option(data.runs.length > 1 ? `Layer ${i + 1}` : `Layer ${layer.label} (${layer.orientation})`, i + 1));
  });
  byId("layer").onchange = event => {
    state.layer = Number(event.target.value);
    repaint();
  };
  byId("zoom-in").onclick = () => zoomBy(1.5);
  byId("zoom-out").onclick = () => zoomBy(1 / 1.5);
  byId("zoom-fit").onclick = () => look(0, 0, 1);
}

function setUpPanel() {
  const box = byId("search");
  box.oninput = () => {
    const best = search(box.value.trim());
    chooseNet(best !== null && data.names[best] === box.value.trim() ? best : null);
  };
  box.onkeydown = event => {
    if (event.key === "Enter") chooseNet(search(box.value.trim()));
  };
  byId("spot-runs").hidden = data.runs.length === 1;
  for (const run of data.runs) {
    const onclick = () => {
      state.spotRun = run;
      showSpots();
      chooseSpot(null);
    };
    byId("spot-runs").append(element("button", { onclick }, run.label));
  }
  showSpots();
}

const across = maps.length <= 3 ? maps.length : Math.ceil(Math.sqrt(maps.length));
byId("maps").style.cssText = `--across: ${across}; --down: ${Math.ceil(maps.length / across)}`;
maps.forEach(watchPointer);
maps.forEach(watchKeys);
setUpToolbar();
setUpPanel();
repaint();
new ResizeObserver(draw).observe(byId("maps"));
