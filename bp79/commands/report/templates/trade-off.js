// Links the memory limit, the plot and the table.

const section = document.getElementById("trade-off");
const slider = document.getElementById("limit");
const table = document.getElementById("codes");
let drawn;

function applyLimit() {
  const [limit, size] = data.stops[slider.value];
  const fitting = data.points
    .filter((point) => point.possible && point.bytes <= limit)
    .sort((a, b) => a.seconds - b.seconds);
  const winners = fitting.filter((point) => point.seconds <= fitting[0].seconds * (1 + data.margin));
  for (const point of data.points) {
    const state = winners.includes(point) ? "wins" : fitting.includes(point) ? "fits" : "no fit";
    for (const element of section.querySelectorAll(`[data-code="${point.code}"]`)) {
      element.dataset.state = state;
      if (element.cells && point.proven) element.lastElementChild.textContent = state;
    }
  }
  drawn.moveLimit(limit);

  const [best, ...level] = winners;
  let verdict = `In ${limit.toLocaleString("en")} bytes${limit < 1024 ? "" : ` (${size})`}, `;
  verdict += best ? `${fitting.length} of ${data.points.length} fit. ` : "no code fits.";
  if (best) verdict += `${best.code} wins: ${best.figures}.`;
  if (level.length) verdict += ` Level with it: ${level.map((point) => point.code).join(", ")}.`;
  document.getElementById("verdict").textContent = verdict;
  slider.setAttribute("aria-valuetext", size);
}

function setLimit(stop) {
  slider.value = stop;
  applyLimit();
}

function drag(event) {
  const at = event.clientX - chart.getBoundingClientRect().left;
  const distances = data.stops.map(([size]) => Math.abs(drawn.x(size) - at));
  setLimit(distances.indexOf(Math.min(...distances)));
}

function pick(event) {
  const code = event.target.closest("[data-code]")?.dataset.code;
  if (!code) return;
  for (const element of section.querySelectorAll("[data-code]")) {
    element.classList.toggle("picked", element.dataset.code === code);
  }
  const { design, figures, proven } = data.points.find((point) => point.code === code);
  const caption = `${code} (${design}) ${proven ? "takes" : "stopped after"} ${figures}.`;
  document.getElementById("picked").textContent = caption;
}

function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const order = (a, b) =>
    a.dataset.value ? a.dataset.value - b.dataset.value : a.textContent.localeCompare(b.textContent);
  const rows = [...table.tBodies[0].rows];
  rows.sort((a, b) => sign * order(a.cells[heading.cellIndex], b.cells[heading.cellIndex]));
  table.tBodies[0].append(...rows);
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
}

function redraw() {
  drawn = drawChart();
  applyLimit();
}

redraw();
window.addEventListener("resize", redraw);
slider.addEventListener("input", applyLimit);
document.getElementById("reset").addEventListener("click", () => setLimit(data.machine));
section.addEventListener("pointerover", pick);
section.addEventListener("focusin", pick);
table.tHead.addEventListener("click", (event) => sortBy(event.target.closest("th")));
chart.addEventListener("pointerdown", (event) => {
  if (event.target.closest("#handle")) chart.setPointerCapture(event.pointerId);
});
chart.addEventListener("pointermove", (event) => {
  if (chart.hasPointerCapture(event.pointerId)) drag(event);
});
