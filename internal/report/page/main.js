
// The controls, and what each of them changes.

const maps = data.runs.map(run => {
  const canvas = element("canvas", { tabIndex: 0, role: "img", ariaLabel: `Congestion map at ${run.label}` });
  const map = new MapView(run, canvas);
  map.caption = element("figcaption", { hidden: data.runs.length === 1 });
  byId("maps").append(element("figure", {}, map.caption, canvas));
  return map;
});
const mapsAcross = maps.length <= 3 ? maps.length : Math.ceil(Math.sqrt(maps.length));
let shownScale;

function draw() {
  for (const map of maps) map.draw();
}

// repaint follows a change of view, layer or scale. All maps share one scale.
function repaint() {
  const view = VIEWS[state.view], { planes, scale } = view.paint();
  maps.forEach((map, i) => {
    const layer = map.run.layers[state.layer - 1];
    map.caption.textContent = map.run.label + (!isOneLayer() ? "" : layer ? `, ${describeLayer(layer)}` : ": no such layer");
    map.show(planes[i]);
  });
  for (const button of byId("views").children) button.ariaPressed = button.dataset.view === state.view;
  const [fullest, pooled] = byId("layer").options;
  byId("layer").disabled = !view.hasLayers;
  fullest.text = view.isUse ? "Fullest orientation" : "All layers";
  pooled.hidden = !view.isUse;
  shownScale = scale;
  showLegend(scale);
  draw();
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
  frame(spot ? corners(spot.bounds) : [], 8);
}

function chooseView(name) {
  // A scale of use carries over between estimate and routing.
  if (!VIEWS[name].isUse || !VIEWS[state.view].isUse) {
    state.top = null;
    byId("top").value = "";
  }
  state.view = name;
  repaint();
}

function setUpToolbar() {
  for (const [name, view] of Object.entries(VIEWS).filter(([, view]) => view.isAvailable())) {
    const button = element("button", { onclick: () => chooseView(name) }, view.label);
    button.dataset.view = name;
    byId("views").append(button);
  }
  layerNames().forEach((name, i) => byId("layer").add(new Option(name, i + 1)));
  byId("layer").onchange = event => {
    state.layer = Number(event.target.value) || event.target.value;
    repaint();
  };
  byId("top").oninput = event => {
    state.top = event.target.valueAsNumber > 0 ? event.target.valueAsNumber : null;
    repaint();
  };
  byId("zoom-in").onclick = () => zoomBy(1.5);
  byId("zoom-out").onclick = () => zoomBy(1 / 1.5);
  byId("zoom-fit").onclick = () => look(0, 0, 1);
  byId("save").onclick = savePicture;
}

function setUpPanel() {
  const box = byId("search");
  box.oninput = () => {
    const best = search(box.value.trim());
    chooseNet(best !== null && netNames()[best] === box.value.trim() ? best : null);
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

byId("maps").style.cssText = `--across: ${mapsAcross}; --down: ${Math.ceil(maps.length / mapsAcross)}`;
maps.forEach(watchPointer);
maps.forEach(watchKeys);
setUpToolbar();
setUpPanel();
repaint();
new ResizeObserver(draw).observe(byId("maps"));
