
// Saving the maps as they are shown, with what they mean.

function picture() {
  const GAP = 12, HEAD = 52, CAPTION = 18, FOOT = 70, BAR = 220, LEAST_WIDTH = 720;
  const density = window.devicePixelRatio, { clientWidth, clientHeight } = maps[0].canvas;
  const width = Math.max(mapsAcross * clientWidth, LEAST_WIDTH), bottom = HEAD + Math.ceil(maps.length / mapsAcross) * (CAPTION + clientHeight);
  const canvas = element("canvas", { width: (width + 2 * GAP) * density, height: (bottom + FOOT) * density }), c = canvas.getContext("2d");
  const paint = (colour, ...rectangle) => {
    c.fillStyle = css(colour);
    c.fillRect(...rectangle);
  };
  const write = (text, x, y, size, textAlign = "left") => {
    Object.assign(c, { fillStyle: css(INK), font: `${size}px system-ui, sans-serif`, textAlign });
    c.fillText(text, x, y, width);
  };
  paint(PAPER, 0, 0, canvas.width, canvas.height);
  c.scale(density, density);
  c.translate(GAP, 0);
  write(data.circuit, 0, 24, 17);
  write(VIEWS[state.view].meaning(), 0, 43, 12);
  maps.forEach((map, i) => {
    const x = i % mapsAcross * clientWidth, y = HEAD + Math.floor(i / mapsAcross) * (CAPTION + clientHeight);
    write(map.caption.textContent, x + map.area.left, y + 13, 12);
    c.drawImage(map.canvas, x, y + CAPTION, clientWidth, clientHeight);
  });
  if (shownScale) {
    for (let x = 0; x < BAR; x++) paint(shownScale.colour((x + 0.5) / BAR), GAP + x, bottom + 6, 1.5, 11);
    scaleLabels(shownScale).forEach((label, i, all) => write(label, GAP + BAR * i / (all.length - 1), bottom + 30, 11, "center"));
  }
  const key = keyEntries(), room = entry => 30 + c.measureText(entry.label).width;
  c.font = "11px system-ui, sans-serif";
  let x = 0, y = bottom + 48;
  for (const entry of key) {
    if (x + room(entry) > width) [x, y] = [0, y + 15];
    paint(entry.colour, x, y - 8, 14, 8);
    if (entry.symbol === "outline") paint(PAPER, x + 1, y - 7, 12, 6);
    write(entry.label, x + 18, y, 11);
    x += room(entry);
  }
  return canvas;
}

function savePicture() {
  element("a", { href: picture().toDataURL(), download: `${state.view}.png` }).click();
}
