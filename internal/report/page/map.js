
// The room for a map's axes, in pixels.
const MARGIN = { left: 50, bottom: 34, top: 4, right: 4 };
// The least distance of two ticks, and that of hatching's lines, in pixels.
const TICK_ROOM = 48, HATCH_STEP = 6;

// MapView draws one run on a canvas, through the shared camera.
class MapView {
  constructor(run, canvas) {
    this.run = run;
    this.canvas = canvas;
    this.context = canvas.getContext("2d");
    // The ground is what takes long to draw: it is kept while only the pointer moves.
    this.ground = document.createElement("canvas");
  }

  // show takes a plane of views.js, or none for the wires.
  show(plane) {
    this.plane = plane;
    this.groundOf = null;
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
    if (this.width <= 0 || this.height <= 0) return; // as in a hidden frame
    const c = this.context, density = window.devicePixelRatio;
    this.canvas.width = this.canvas.clientWidth * density;
    this.canvas.height = this.canvas.clientHeight * density;
    c.scale(density, density);
    c.lineCap = c.lineJoin = "round";
    const left = Math.round(Math.max(this.screenX(0), MARGIN.left)), top = Math.round(Math.max(this.screenY(data.rows), MARGIN.top));
    const right = Math.round(Math.min(this.screenX(data.columns), MARGIN.left + this.width));
    const bottom = Math.round(Math.min(this.screenY(0), MARGIN.top + this.height));
    this.area = { left, top, width: Math.max(right - left, 1), height: Math.max(bottom - top, 1) };
    this.drawAxes(left, right, top, bottom);
    c.beginPath();
    c.rect(left, top, this.area.width, this.area.height);
    c.clip();
    this.drawGround(density);
    drawMarks(this);
  }

  drawAxes(left, right, top, bottom) {
    const c = this.context;
    // ticks returns round values of an axis, each with its place in tiles.
    const ticks = (axis, count, pixels) => {
      let step = data.inMicrons ? 0.01 : 1;
      for (let i = 0; step / axis.step * pixels < TICK_ROOM; i++) step *= [2, 2.5, 2][i % 3];
      const first = Math.ceil(axis.origin / step);
      return Array.from({ length: Math.ceil(count * axis.step / step) + 1 }, (_, i) => (first + i) * step)
        .map(value => ({ label: Number(value.toFixed(2)), at: (value - axis.origin) / axis.step }));
    };
    Object.assign(c, { font: "11px system-ui, sans-serif", fillStyle: "#5f6b78", strokeStyle: "#9aa3ae", textAlign: "center", textBaseline: "middle" });
    c.strokeRect(left - 0.5, top - 0.5, right - left + 1, bottom - top + 1);
    for (const { label, at } of ticks(data.x, data.columns, this.tileWidth)) {
      const x = this.screenX(at);
      if (x >= left - 1 && x <= right - 3) c.fillText(label, x, bottom + 11);
    }
    c.fillText(data.x.label, (left + right) / 2, bottom + 26);
    c.save();
    c.translate(left - 42, (top + bottom) / 2);
    c.rotate(-Math.PI / 2);
    c.fillText(data.y.label, 0, 0);
    c.restore();
    c.textAlign = "right";
    for (const { label, at } of ticks(data.y, data.rows, this.tileHeight)) {
      const y = this.screenY(at);
      if (y >= top + 3 && y <= bottom + 1) c.fillText(label, left - 5, y);
    }
  }

  drawGround(density) {
    const { left, top, width, height } = this.area, key = JSON.stringify([state.camera, this.area, density]);
    if (this.groundOf !== key) {
      this.groundOf = key;
      Object.assign(this.ground, { width: Math.ceil(width * density), height: Math.ceil(height * density) });
      // The lens turns tiles into pixels of the ground.
      const lens = {
        width: this.ground.width, height: this.ground.height, density,
        x: (this.screenX(0) - left) * density, y: (this.screenY(0) - top) * density,
        scaleX: this.tileWidth * density, scaleY: -this.tileHeight * density,
      };
      const ground = this.ground.getContext("2d");
      if (this.plane) ground.putImageData(this.planeImage(lens), 0, 0);
      else drawWires(this.run, ground, lens);
    }
    // The map steps back behind nets.
    this.context.globalAlpha = state.net !== null ? 0.3 : state.spot?.nets ? 0.7 : 1;
    this.context.drawImage(this.ground, left, top, width, height);
    this.context.globalAlpha = 1;
  }

  // planeImage colours each pixel by the highest of its cells, so that no hot one is lost.
  planeImage(lens) {
    const { cells, shades, colours } = this.plane, marks = marksOf(this.run);
    const spans = (pixels, origin, scale, size, count) => Array.from({ length: pixels }, (_, pixel) => {
      const [a, b] = [pixel, pixel + 1].map(p => (p - origin) / scale / size);
      const within = cell => Math.min(Math.max(Math.floor(cell), 0), count - 1);
      const first = Math.abs(b - a) > 1 ? within(Math.min(a, b) + 0.5) : within((a + b) / 2);
      return { first, last: Math.max(first, within(Math.max(a, b) - 0.5)) };
    });
    const across = c => spans(lens.width, lens.x, lens.scaleX, c.width, c.across), down = c => spans(lens.height, lens.y, lens.scaleY, c.height, c.down);
    const xs = across(cells), ys = down(cells), markXs = across(data.cells), markYs = down(data.cells);
    const image = new ImageData(lens.width, lens.height), pixels = new Uint32Array(image.data.buffer);
    const hatch = packed(OBSTACLE_COLOUR), hatchStep = Math.round(HATCH_STEP * lens.density);
    for (let y = 0, pixel = 0; y < lens.height; y++) {
      const rows = ys[y], markRow = markYs[y].first * data.cells.across;
      for (let x = 0; x < lens.width; x++, pixel++) {
        let shade = 0;
        for (let row = rows.first; row <= rows.last; row++) {
          for (let column = xs[x].first; column <= xs[x].last; column++) shade = Math.max(shade, shades[row * cells.across + column]);
        }
        pixels[pixel] = (x + y) % hatchStep === 0 && marks[markRow + markXs[x].first] & CLOSED ? hatch : colours[shade];
      }
    }
    return image;
  }

  // stroke draws lines, each a list of points in tiles.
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
