// Draws memory against time at the width of the screen, with a label for every point.

const chart = document.getElementById("chart");
const LABEL = { width: 42, height: 15 };

function draw(tag, attributes, parent = chart, text = "") {
  const element = document.createElementNS(chart.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function logScale(ticks, from, to) {
  const [low, high] = [ticks[0][0], ticks.at(-1)[0]];
  return (value) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low);
}

// Returns the scale of memory, and a function that moves the limit's line.
function drawChart() {
  const { width, height } = chart.getBoundingClientRect();
  const frame = { left: 50, top: 26, right: Math.max(200, width - 22), bottom: height - 42 };
  const x = logScale(data.sizes, frame.left, frame.right);
  const y = logScale(data.times, frame.bottom - 12, frame.top + 8);
  chart.replaceChildren();
  drawAxes(frame, x, y);
  const moveLimit = drawLimit(frame, x);

  const spots = data.points.map((point) => ({ ...point, x: x(point.bytes), y: y(point.seconds) }));
  const corners = data.frontier.map((code) => spots.find((spot) => spot.code === code));
  const path = corners.map((spot, i) => (i ? `H${spot.x}V${spot.y}` : `M${spot.x} ${spot.y}`));
  draw("path", { class: "frontier", d: path.join("") });

  const taken = spots.map((spot) => boxAround(spot, 16, 16));
  const leaders = draw("g", { class: "leaders" });
  for (const pile of piles(spots)) {
    const box = freeBox(pile, spots, taken, frame);
    const end = nearestOn(box, pile[0]);
    taken.push(box, ...between(pile[0], end));
    draw("line", { x1: pile[0].x, y1: pile[0].y, x2: end.x, y2: end.y }, leaders);
    pile.forEach((spot, i) => drawPoint(spot, box.left, box.top + i * LABEL.height));
  }
  return { x, moveLimit };
}

function drawAxes({ left, top, right, bottom }, x, y) {
  const axes = draw("g", { class: "axes", "aria-hidden": true });
  const stride = Math.ceil((50 * (data.sizes.length - 1)) / (right - left));
  for (const [size, text] of data.sizes.filter((_, i) => i % stride === 0)) {
    draw("line", { x1: x(size), x2: x(size), y1: top, y2: bottom }, axes);
    draw("text", { x: x(size), y: bottom + 16, "text-anchor": "middle" }, axes, text);
  }
  for (const [time, text] of data.times) {
    draw("line", { x1: left, x2: right, y1: y(time), y2: y(time) }, axes);
    draw("text", { x: left - 6, y: y(time) + 4, "text-anchor": "end" }, axes, text);
  }
  const middle = (left + right) / 2;
  draw("text", { x: middle, y: bottom + 35, "text-anchor": "middle" }, axes, "Peak memory");
  draw("text", { x: 0, y: top - 10 }, axes, "Time");
}

// A limit that is off the scale stands at its end.
function drawLimit({ left, top, right, bottom }, x) {
  const beyond = draw("rect", { class: "beyond", y: top, height: bottom - top });
  const line = draw("g", { id: "handle" });
  draw("rect", { class: "grip", x: -18, width: 36, y: 0, height: bottom }, line);
  draw("line", { y1: top - 6, y2: bottom }, line);
  draw("rect", { x: -15, width: 30, y: 1, height: 20, rx: 10 }, line);
  draw("text", { y: 15, "text-anchor": "middle" }, line, "◂ ▸");
  return (limit) => {
    const at = Math.max(left, Math.min(right, x(limit)));
    line.setAttribute("transform", `translate(${at})`);
    beyond.setAttribute("x", at);
    beyond.setAttribute("width", right - at);
  };
}

function drawPoint(spot, left, top) {
  const { x, y, code, colour } = spot;
  const name = { role: "img", "aria-label": `${code}: ${spot.figures}` };
  const group = draw("g", { class: "point", "data-code": code, tabindex: 0, ...name });
  const paint = { class: "mark", stroke: colour, fill: spot.proven ? colour : "white" };
  draw("circle", { class: "ring", cx: x, cy: y, r: 9 }, group);
  if (code[0] === "D") draw("circle", { cx: x, cy: y, r: 4, ...paint }, group);
  else draw("rect", { x: x - 3.5, y: y - 3.5, width: 7, height: 7, ...paint }, group);
  draw("rect", { class: "tag", x: left, y: top, rx: 3, ...LABEL }, group);
  draw("text", { x: left + LABEL.width / 2, y: top + 11.5, "text-anchor": "middle" }, group, code);
}

// Points that lie on one another share a stack of labels, with the slowest on top.
function piles(spots) {
  const found = [];
  for (const spot of [...spots].sort((a, b) => a.y - b.y)) {
    const pile = found.find(([first]) => Math.hypot(first.x - spot.x, first.y - spot.y) < 6);
    if (pile) pile.push(spot);
    else found.push([spot]);
  }
  return found.sort((a, b) => b.length - a.length);
}

// The nearest place in the frame for a pile's labels that covers nothing, is beside no other
// point, and has a clear line to it; or else the place that comes closest to that.
function freeBox(pile, spots, taken, frame) {
  const [spot, width, height] = [pile[0], LABEL.width, LABEL.height * pile.length];
  const others = taken.filter((box) => !overlap(box, boxAround(spot, 1, 1)));
  const strangers = spots.filter((other) => !pile.includes(other)).map((p) => boxAround(p, 40, 28));
  let best = { cost: Infinity };
  for (let reach = 14; reach < 260; reach += 7) {
    for (let angle = 0; angle < 2 * Math.PI; angle += Math.PI / 12) {
      const x = spot.x + Math.cos(angle) * (reach + width / 2);
      const y = spot.y + Math.sin(angle) * (reach + height / 2);
      const box = boxAround({ x, y }, width, height);
      const leader = between(spot, nearestOn(box, spot));
      const cost =
        reach +
        1e6 * !(box.left >= frame.left && box.right <= frame.right + 20) +
        1e6 * !(box.top >= frame.top && box.bottom <= frame.bottom) +
        1e3 * taken.filter((other) => overlap(other, box)).length +
        25 * strangers.filter((other) => overlap(other, box)).length +
        40 * others.filter((other) => leader.some((dot) => overlap(dot, other))).length;
      if (cost < best.cost) best = { box, cost };
    }
    if (best.cost <= reach) break;
  }
  return best.box;
}

function boxAround({ x, y }, width, height) {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function nearestOn(box, { x, y }) {
  return {
    x: Math.max(box.left, Math.min(box.right, x)),
    y: Math.max(box.top, Math.min(box.bottom, y)),
  };
}

// A line as a row of small boxes, so that `overlap` serves for it too.
function between(a, b) {
  const count = Math.floor(Math.hypot(b.x - a.x, b.y - a.y) / 8);
  return Array.from({ length: count }, (_, i) => {
    const share = (i + 0.5) / count;
    return boxAround({ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) }, 2, 2);
  });
}
