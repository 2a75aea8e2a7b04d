
// The tooltip and the side panel. Names from the circuit only ever become text nodes.

const SHOWN_NETS = 200;

const byId = id => document.getElementById(id);
const figure = x => x.toLocaleString("en-US", { maximumFractionDigits: 1 });
const count = (n, noun) => `${figure(n)} ${noun}${n === 1 ? "" : "s"}`;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function showTooltip(run, tile, event) {
  const tooltip = byId("tooltip");
  tooltip.hidden = !tile;
  if (!tile) return;
  const x = tile.x - tile.x % data.block, y = tile.y - tile.y % data.block;
  const place = data.block > 1 ? `${data.block} × ${data.block} tiles from (${x},${y})` : `tile (${x},${y})`;
  const titles = ["side", "layer", "capacity", "estimate", ...(run.routed ? ["demand", "overflow"] : [])];
  const row = (tag, cells, isOver) => element("tr", { className: isOver ? "over" : "" },
    ...cells.slice(0, titles.length).map((text, i) => element(tag, { className: i > 1 ? "number" : "" }, text)));
  const rows = tileRows(run, x / data.block, y / data.block).map(r => row("td", r.cells, r.isOver));
  tooltip.replaceChildren(element("h3", {}, `${run.label}, ${place}`), element("table", {}, row("th", titles), ...rows));

  const beside = (at, size, room) => `${Math.max(at + 16 + size > room ? at - 16 - size : at + 16, 0)}px`;
  tooltip.style.left = beside(event.clientX, tooltip.offsetWidth, window.innerWidth);
  tooltip.style.top = beside(event.clientY, tooltip.offsetHeight, window.innerHeight);
}

function tileRows(run, column, row) {
  const cell = row * cellsAcross + column;
  return [EAST, NORTH].filter(facing => hasSide(column, row, facing)).flatMap(facing => {
    const name = ["east", "north"][facing] + (run.blocked.includes(2 * cell + facing) ? ", blocked" : "");
    return run.layers.filter((layer, i) => isShown(i + 1) && layer.sides[facing]).map(layer => {
      const s = layer.sides[facing];
      const estimate = run.estimated ? s.estimate[cell].toFixed(1) : "-";
      return {
        cells: [name, `${layer.label} (${layer.orientation})`, figure(s.capacity[cell]), estimate, figure(s.demand[cell]), figure(s.overflow[cell])],
        isOver: s.overflow[cell] > 0,
      };
    });
  });
}

function netButtons(nets) {
  const buttons = nets.slice(0, SHOWN_NETS).map(net => {
    const button = element("button", { title: data.names[net], onclick: () => chooseNet(net) }, data.names[net]);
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
  const lower = text.toLowerCase();
  const nets = [...data.names.keys()].filter(net => data.names[net].toLowerCase().includes(lower));
  const exact = data.names.indexOf(text);
  if (exact >= 0) nets.unshift(...nets.splice(nets.indexOf(exact), 1));
  showMatches(`${count(nets.length, "net")} found${data.hasAllNets ? "" : " among those of the hot spots"}`, nets);
  return nets[0] ?? null;
}

function showNet() {
  for (const button of document.querySelectorAll("[data-net]")) button.ariaPressed = Number(button.dataset.net) === state.net;
  byId("net").hidden = state.net === null;
  if (state.net === null) return;
  const shapes = data.runs.map(run => netOf(run, state.net));
  const lines = data.runs.flatMap((run, i) => {
    const { wires, length } = shapes[i];
    const text = wires.length ? `${count(length, "tile")} long, in ${count(wires.length, "wire")}` : "needs no wire";
    return run.routed ? [element("p", {}, `${run.label}: ${text}`)] : [];
  });
  const swatch = (colour, text) => element("span", {}, element("i", { style: `background: ${colour}` }), text);
  const layers = [...new Set(shapes.flatMap(net => net.wires.map(w => w.layer)))].sort((a, b) => a - b);
  byId("net").replaceChildren(
    element("button", { className: "close", ariaLabel: "Hide the net", onclick: () => chooseNet(null) }, "×"),
    element("h3", {}, data.names[state.net]),
    element("p", {}, count(shapes[0].pins.length, "pin")),
    ...lines,
    element("p", { className: "key" }, ...layers.map(layer => swatch(layerColour(layer), `layer ${layer}`)), swatch(POLYGON_COLOUR, "flexibility polygons")));
}

function showSpots() {
  const run = state.spotRun;
  [...byId("spot-runs").children].forEach((button, i) => button.ariaPressed = data.runs[i] === run);
  const items = run.hotSpots.map((spot, rank) => {
    const side = `(${spot.x},${spot.y})-(${spot.x + 1 - spot.facing},${spot.y + spot.facing})`;
    const load = `${figure(spot.demand)} / ${spot.blocked ? "blocked" : figure(spot.capacity)}`;
    const item = element("li", {});
    const button = element("button", { className: "spot", ariaExpanded: false, onclick: () => chooseSpot(spot === state.spot ? null : spot) },
      element("span", {}, rank + 1),
      element("span", {}, `${side}, layer ${spot.layer}`),
      element("span", { className: spot.demand > spot.capacity ? "over" : "", title: `${run.routed ? "demand" : "estimate"} / capacity` }, load));
    item.append(button);
    return item;
  });
  byId("spots").replaceChildren(...items.length ? items : [element("li", { className: "note" }, "No side carries a wire.")]);
}

// expandSpot lists the nets of the chosen hot spot below it.
function expandSpot() {
  state.spotRun.hotSpots.forEach((spot, rank) => {
    const item = byId("spots").children[rank];
    item.firstChild.ariaExpanded = spot === state.spot;
    item.querySelector(".chips")?.remove();
    if (spot === state.spot) item.append(netButtons(spot.nets));
  });
}

function showScale(worst) {
  const css = colour => `rgb(${colour.join(" ")})`, end = data.scale.at(-1).use;
  let stops = data.scale.map(stop => `${css(stop.colour)} ${100 * stop.use / end}%`);
  let labels = [0, 1, 2, 3].map(i => `${Math.round(100 * end * i / 3)}%${i === 3 ? "+" : ""}`);
  let meaning = `A tile shows ${state.view} over capacity on the fuller of its east and north sides.`;
  if (state.view === "overflow") {
    stops = [0, 1].map(share => css(overflowColour(share)));
    labels = ["0", figure(worst || 1)];
    meaning = worst > 0 ? `A tile shows the ${data.runs[0].routed ? "" : "expected "}overflow on the worse of its east and north sides.` : "There is no overflow.";
  }
  byId("scale-bar").style.background = `linear-gradient(to right, ${stops.join(", ")})`;
  byId("scale-labels").replaceChildren(...labels.map(label => element("span", {}, label)));
  byId("meaning").textContent = meaning;
}
