
// The room for a map's axes, in pixels.
const MARGIN = { left: 34, bottom: 20, top: 4, right: 4 };
const POLYGON_COLOUR = "#9b4dca";

// MapView draws one run on a canvas, through the shared camera.
class MapView {
  constructor(run, canvas) {
    this.run = run;
    this.canvas = canvas;
    this.context = canvas.getContext("2d");
    this.tiles = Object.assign(document.createElement("canvas"), { width: cellsAcross, height: cellsDown });
  }

  // paint colours the tiles, one pixel each. worst is the end of the overflow scale.
  paint(field, worst) {
    this.field = field;
    const image = new ImageData(cellsAcross, cellsDown);
    field.use.forEach((use, cell) => {
      let colour = useColour(use);
      if (state.view === "overflow") {
        const overflow = field.overflow[cell];
        colour = overflow > 0 ? overflowColour(overflow / worst) : mix([252, 252, 252], [214, 220, 228], Math.min(Math.max(use, 0), 1));
      }
      const row = cellsDown - 1 - Math.floor(cell / cellsAcross);
      image.data.set([...colour, 255], 4 * (row * cellsAcross + cell % cellsAcross));
    });
    this.tiles.getContext("2d").putImageData(image, 0, 0);
  }

  measure() {
    this.width = this.canvas.clientWidth - MARGIN.left - MARGIN.right;
    this.height = this.canvas.clientHeight - MARGIN.top - MARGIN.bottom;
    this.tileWidth = this.fit(data.columns, data.rows) * state.camera.zoom;
    this.tileHeight = this.tileWidth * data.aspect;
  }

  // fit returns the width of a tile at which so many tiles fill the map.
  fit(columns, rows) {
    return Math.min(this.width / columns, this.height / rows / data.aspect);
  }

  screenX(x) {
    return MARGIN.left + this.width / 2 + (x - state.camera.x) * this.tileWidth;
  }

  screenY(y) {
    return MARGIN.top + this.height / 2 - (y - state.camera.y) * this.tileHeight;
  }

  pointAt(event) {
    const box = this.canvas.getBoundingClientRect();
    return {
      x: (event.clientX - box.left - this.screenX(0)) / this.tileWidth,
      y: (this.screenY(0) - (event.clientY - box.top)) / this.tileHeight,
    };
  }

  tileAt(event) {
    const { x, y } = this.pointAt(event);
    return x >= 0 && y >= 0 && x < data.columns && y < data.rows ? { x: Math.floor(x), y: Math.floor(y) } : null;
  }

  draw() {
    this.measure();
    const c = this.context, density = window.devicePixelRatio;
    this.canvas.width = this.canvas.clientWidth * density;
    this.canvas.height = this.canvas.clientHeight * density;
    c.scale(density, density);
    c.lineCap = c.lineJoin = "round";
    const left = Math.max(this.screenX(0), MARGIN.left), right = Math.min(this.screenX(data.columns), MARGIN.left + this.width);
    const top = Math.max(this.screenY(data.rows), MARGIN.top), bottom = Math.min(this.screenY(0), MARGIN.top + this.height);
    this.drawAxes(left, right, top, bottom);
    c.beginPath();
    c.rect(left, top, right - left, bottom - top);
    c.clip();
    this.drawTiles();
    if (state.spot && state.spotRun === this.run) this.drawSpot(state.spot);
    if (state.net !== null) this.drawNet(netOf(this.run, state.net));
    if (state.hover) this.drawHover(state.hover);
  }

  drawAxes(left, right, top, bottom) {
    const c = this.context;
    const ticks = (count, pixels) => {
      let step = 1;
      for (let i = 0; step * pixels < 44; i++) step *= [2, 2.5, 2][i % 3];
      return Array.from({ length: Math.ceil(count / step) }, (_, i) => i * step);
    };
    Object.assign(c, { font: "11px system-ui, sans-serif", fillStyle: "#5f6b78", strokeStyle: "#9aa3ae", textAlign: "center", textBaseline: "middle" });
    c.strokeRect(left - 0.5, top - 0.5, right - left + 1, bottom - top + 1);
    for (const column of ticks(data.columns, this.tileWidth)) {
      const x = this.screenX(column + 0.5);
      if (x >= left && x <= right - 3) c.fillText(column, x, bottom + 12);
    }
    c.textAlign = "right";
    for (const row of ticks(data.rows, this.tileHeight)) {
      const y = this.screenY(row + 0.5);
      if (y >= top && y <= bottom) c.fillText(row, left - 5, y);
    }
  }

  drawTiles() {
    const c = this.context, top = cellsDown * data.block;
    const size = Math.min(this.tileWidth, this.tileHeight) * data.block;
    c.imageSmoothingEnabled = size < 1;
    // The map steps back behind a net.
    c.globalAlpha = state.net !== null ? 0.3 : state.spot ? 0.55 : 1;
    c.drawImage(this.tiles, this.screenX(0), this.screenY(top), cellsAcross * data.block * this.tileWidth, top * this.tileHeight);
    c.globalAlpha = state.net !== null ? 0.6 : 1;
    if (size > 18) this.stroke(this.gridLines(), "#ffffff70", 1);
    const sides = list => list.map(side => this.side((side >> 1) % cellsAcross, Math.floor((side >> 1) / cellsAcross), side & 1, data.block));
    this.stroke(sides(this.run.blocked), "#111", Math.min(Math.max(size / 8, 0.6), 4));
    const width = Math.min(Math.max(size / 4, 2), 6);
    if (state.view !== "overflow" || size < 4 || size > 18) {
      const overfull = sides(this.field.overfull);
      this.stroke(overfull, "#fff", width + 1.5);
      this.stroke(overfull, "#d7191c", width);
    }
    c.globalAlpha = 1;
  }

  gridLines() {
    const lines = [];
    for (let x = 0; x < data.columns; x += data.block) lines.push([{ x, y: 0 }, { x, y: data.rows }]);
    for (let y = 0; y < data.rows; y += data.block) lines.push([{ x: 0, y }, { x: data.columns, y }]);
    return lines;
  }

  // side returns the ends of a side of the square of size × size tiles.
  side(column, row, facing, size) {
    const corner = { x: (column + 1) * size, y: (row + 1) * size };
    return [facing === EAST ? { x: corner.x, y: corner.y - size } : { x: corner.x - size, y: corner.y }, corner];
  }

  drawSpot(spot) {
    if (state.net === null) {
      const wires = spot.nets.flatMap(net => netOf(this.run, net).wires);
      this.stroke(wires.map(w => [w.from, w.to]), "#24292fa0", 1.5);
    }
    const side = [this.side(spot.x, spot.y, spot.facing, 1)];
    this.stroke(side, "#24292f", 10);
    this.stroke(side, spot.demand > spot.capacity ? "#d7191c" : "#ffe14d", 6);
  }

  drawNet(net) {
    const c = this.context;
    for (const polygon of net.polygons) {
      this.stroke([[...polygon, polygon[0]]], POLYGON_COLOUR, 1.2);
      c.fillStyle = POLYGON_COLOUR + "40";
      c.fill();
    }
    this.stroke(net.wires.map(w => [w.from, w.to]), "#fff", 5.5);
    for (const w of net.wires) {
      c.globalAlpha = isShown(w.layer) ? 1 : 0.3;
      this.stroke([[w.from, w.to]], layerColour(w.layer), 3);
    }
    Object.assign(c, { globalAlpha: 1, fillStyle: "#fff", strokeStyle: "#24292f", lineWidth: 1.8 });
    for (const pin of net.pins) {
      c.beginPath();
      c.arc(this.screenX(pin.x), this.screenY(pin.y), Math.min(Math.max(this.tileWidth / 3, 2), 5), 0, 2 * Math.PI);
      c.fill();
      c.stroke();
    }
  }

  drawHover(tile) {
    const size = data.block, x = tile.x - tile.x % size, y = tile.y - tile.y % size;
    const outline = [[{ x, y }, { x: x + size, y }, { x: x + size, y: y + size }, { x, y: y + size }, { x, y }]];
    this.stroke(outline, "#fff", 3.5);
    this.stroke(outline, "#24292f", 1.5);
  }

  stroke(lines, colour, width) {
    const c = this.context;
    c.beginPath();
    for (const line of lines) {
      line.forEach((p, i) => i ? c.lineTo(this.screenX(p.x), this.screenY(p.y)) : c.moveTo(this.screenX(p.x), this.screenY(p.y)));
    }
    c.strokeStyle = colour;
    c.lineWidth = width;
    c.stroke();
  }
}
