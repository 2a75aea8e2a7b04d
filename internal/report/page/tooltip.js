
// The figures under the pointer. Names from the circuit only ever become text nodes.

const figure = x => x.toLocaleString("en-US", { maximumFractionDigits: 2 });
const count = (n, noun) => `${figure(n)} ${noun}${n === 1 ? "" : "s"}`;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// describeTiles names a block of tiles by its first.
function describeTiles(first, width, height) {
  const middle = (axis, tiles) => figure(axis.origin + tiles * axis.step);
  const tiles = `${width * height > 1 ? `${width} × ${height} tiles from` : "tile"} (${first.x},${first.y})`;
  return tiles + (data.inMicrons ? `, around ${middle(data.x, first.x + width / 2)}, ${middle(data.y, first.y + height / 2)} µm` : "");
}

function showTooltip(run, tile, event) {
  const tooltip = byId("tooltip");
  tooltip.hidden = !tile;
  if (!tile) return;
  const cell = cellOf(data.sumCells, tile), b = cellBox(data.sumCells, cell);
  const titles = ["side", "layer", "capacity", "estimate", ...(isRouted ? ["demand", "overflow"] : [])];
  const row = (tag, cells, isOver) => element("tr", { className: isOver ? "over" : "" },
    ...cells.slice(0, titles.length).map((text, i) => element(tag, { className: i > 1 ? "number" : "" }, text)));
  const hasSide = facing => facing === EAST ? b.left < data.columns - 1 : b.bottom < data.rows - 1;
  const marks = marksOf(run)[cellOf(data.cells, tile)];
  const rows = sumsOf(run, cell).filter(s => isShown(s.layer) && hasSide(s.facing)).map(s => {
    const side = ["east", "north"][s.facing] + (marks & BLOCKED << s.facing ? ", blocked" : "");
    const estimate = run.estimateAt === null ? "-" : s.estimate.toFixed(1);
    return row("td", [side, describeLayer(run.layers[s.layer - 1]), figure(s.capacity), estimate, figure(s.demand), figure(s.overflow)], s.overflow > 0);
  });
  tooltip.replaceChildren(
    element("h3", {}, `${run.label}, ${describeTiles({ x: b.left, y: b.bottom }, b.right - b.left, b.top - b.bottom)}`),
    element("table", {}, row("th", titles), ...rows),
    element("p", { className: "note" }, describeContents(run, tile)));

  const beside = (at, size, room) => `${Math.max(at + 16 + size > room ? at - 16 - size : at + 16, 0)}px`;
  tooltip.style.left = beside(event.clientX, tooltip.offsetWidth, window.innerWidth);
  tooltip.style.top = beside(event.clientY, tooltip.offsetHeight, window.innerHeight);
}

const describeLayer = layer => `${layer.name} (${layer.orientation})`;

function describeContents(run, tile) {
  const cell = cellOf(data.cells, tile), x = tile.x + 0.5, y = tile.y + 0.5;
  const counts = [[data.pinsAt, "pin"], [run.viasAt, "via"]].filter(([at]) => at !== null).map(([at, noun]) => count(densityAt(at)[cell], noun));
  const obstacle = data.obstacles.find(o => o.left <= x && x <= o.right && o.bottom <= y && y <= o.top);
  const under = obstacle ? `, in ${obstacle.macro ? "the macro " + obstacle.macro : "a blockage"}` : "";
  return counts.join(", ") + (data.cells.width * data.cells.height > 1 ? " for each tile" : "") + under;
}
