
// The headline, the legend and the side panel.

const SHOWN_NETS = 200, SHOWN_PROOFS = 10, SCALE_STEPS = 60;
const amongHeld = data.hasAllNets ? "" : " among those on this page";

// layerNames has the design's names only where all runs agree on them.
function layerNames() {
  const layers = Math.max(...data.runs.map(run => run.layers.length));
  return Array.from({ length: layers }, (_, i) => {
    const names = new Set(data.runs.flatMap(run => run.layers[i] ? [describeLayer(run.layers[i])] : []));
    return names.size === 1 ? [...names][0] : `layer ${i + 1}`;
  });
}

const swatch = ({ label, symbol, colour }) => element("span", {}, element("i", { className: symbol, style: `color: ${css(colour)}` }), label);

function netButtons(nets) {
  const buttons = nets.slice(0, SHOWN_NETS).map(net => {
    const name = netNames()[net], button = element("button", { title: name, onclick: () => chooseNet(net) }, name);
    button.dataset.net = net;
    button.ariaPressed = net === state.net;
    return button;
  });
  return element("div", { className: "chips" }, ...buttons);
}

function showMatches(heading, nets) {
  const more = nets.length > SHOWN_NETS ? `; the first ${SHOWN_NETS}` : "";
  byId("matches").hidden = false;
  byId("matches").replaceChildren(element("p", { className: "note" }, heading + more), netButtons(nets));
}

// search lists the nets whose names hold the text, and returns the best of them.
function search(text) {
  byId("matches").hidden = true;
  if (text === "") return null;
  const lower = text.toLowerCase(), names = netNames();
  const nets = [...names.keys()].filter(net => names[net].toLowerCase().includes(lower));
  const exact = names.indexOf(text);
  if (exact >= 0) nets.unshift(...nets.splice(nets.indexOf(exact), 1));
  showMatches(`${count(nets.length, "net")} found${amongHeld}`, nets);
  return nets[0] ?? null;
}

function showNet() {
  for (const button of document.querySelectorAll("[data-net]")) button.ariaPressed = Number(button.dataset.net) === state.net;
  byId("net").hidden = state.net === null;
  if (state.net === null) return;
  const shapes = data.runs.map(run => netOf(run, state.net)), names = layerNames();
  const lines = !isRouted ? [] : shapes.map(({ wires, length }, i) => {
    const text = wires.length ? `${figure(length)} ${data.lengthUnit} long, in ${count(wires.length, "wire")}` : "needs no wire";
    return element("p", {}, `${data.runs[i].label}: ${text}`);
  });
  const layers = [...new Set(shapes.flatMap(net => net.wires.map(w => w.layer)))].sort((a, b) => a - b);
  const key = layers.map(layer => ({ label: names[layer - 1], symbol: "stroke", colour: layerColour(layer) }));
  if (shapes.some(net => net.polygons.length)) key.push({ label: "flexibility polygons", symbol: "outline", colour: POLYGON_COLOUR });
  byId("net").replaceChildren(
    element("button", { className: "close", ariaLabel: "Hide the net", onclick: () => chooseNet(null) }, "×"),
    element("h3", {}, netNames()[state.net]),
    element("p", {}, count(shapes[0].pins.length, "pin")),
    ...lines,
    element("p", { className: "key" }, ...key.map(swatch)));
}

function showHeadline(run) {
  const spot = run.hotSpots[0], at = data.runs.length > 1 ? `${run.label}: ` : "";
  byId("headline").hidden = !spot;
  if (!spot) return;
  byId("headline").classList.toggle("trouble", spot.isOver);
  byId("headline").replaceChildren(element("strong", {}, `${at}${run.verdict} ${spot.place} (hot spot 1). `), [spot.what, ...spot.why].join(" "));
}

function listItem(spot, rank, remark, figure) {
  const button = element("button", { className: "spot", ariaExpanded: false, onclick: () => chooseSpot(spot === state.spot ? null : spot) },
    element("span", {}, rank),
    element("span", {}, spot.place),
    element("span", { className: spot.isOver ? "over" : "" }, figure),
    element("small", {}, remark));
  return Object.assign(element("li", {}, button), { spot });
}

function showSpots() {
  const run = state.spotRun;
  showHeadline(run);
  [...byId("spot-runs").children].forEach((button, i) => button.ariaPressed = data.runs[i] === run);
  const items = run.hotSpots.map((spot, rank) => listItem(spot, rank + 1, spot.brief, spot.figure));
  if (items.length === 0) items.push(element("li", { className: "note" }, "No side carries a wire."));
  if (run.proofs.length > 0) {
    const heading = "Proofs of overflow" + (run.proofs.length > SHOWN_PROOFS ? `: ${SHOWN_PROOFS} of ${figure(run.proofs.length)}` : "");
    items.push(element("li", {}, element("h3", {}, heading)), ...run.proofs.slice(0, SHOWN_PROOFS).map(proof => listItem(proof, "", proof.text, "")));
  }
  byId("spots").replaceChildren(...items);
}

// expandSpot explains the chosen hot spot below it, and lists the nets of its worst side.
function expandSpot() {
  for (const item of [...byId("spots").children].filter(item => item.spot)) {
    const spot = item.spot;
    item.firstChild.ariaExpanded = spot === state.spot;
    item.querySelector(".detail")?.remove();
    if (spot !== state.spot || !spot.nets) continue;
    item.append(element("div", { className: "detail" }, element("p", {}, [spot.what, ...spot.why].join(" ")), element("p", {}, spot.worst), netButtons(spot.nets)));
  }
}

function showLegend(scale) {
  byId("meaning").textContent = VIEWS[state.view].meaning();
  byId("key").replaceChildren(...keyEntries().map(swatch));
  byId("scale").hidden = byId("scale-end").hidden = !scale;
  if (!scale) return;
  const stops = Array.from({ length: SCALE_STEPS }, (_, i) => `${css(scale.colour((i + 0.5) / SCALE_STEPS))} 0 ${100 * (i + 1) / SCALE_STEPS}%`);
  byId("scale-bar").style.background = `linear-gradient(to right, ${stops.join(", ")})`;
  byId("scale-labels").replaceChildren(...scaleLabels(scale).map(label => element("span", {}, label)));
}
