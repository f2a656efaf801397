// Shows one step at a time: its words, its box in the flowchart, and what is stored where.

const slider = document.getElementById("slider");
const all = (selector) => [...document.querySelectorAll(selector)];
const [texts, panels] = [all("#steps > *"), all("#panels > *")];
const largest = Math.max(
  ...scenes.flatMap((scene) => Object.values(scene.places).flatMap(Object.values)),
);
let current = 0;

function show(index) {
  texts[current].hidden = panels[current].hidden = true;
  current = slider.value = Math.max(0, Math.min(scenes.length - 1, index));
  texts[current].hidden = panels[current].hidden = false;

  const { boxes, terms, places } = scenes[current];
  const before = scenes[current - 1]?.places ?? places;
  for (const box of all("[data-box]")) {
    box.setAttribute("aria-current", boxes.includes(box.dataset.box) && "step");
  }
  for (const term of all("[data-term]")) term.hidden = !terms.includes(term.dataset.term);
  for (const table of all("[data-place]")) {
    list(table, places[table.dataset.place] ?? {}, before[table.dataset.place] ?? {});
  }
}

function list(table, sizes, before) {
  table.replaceChildren();
  for (const [name, size] of Object.entries(sizes)) {
    const row = table.insertRow();
    row.insertCell().textContent = name;
    row.insertCell().textContent = size.toLocaleString("en");
    row.classList.toggle("changed", size !== before[name]);
    row.style.setProperty("--share", `${(100 * size) / largest}%`);
  }
  if (!table.rows.length) table.insertRow().insertCell().textContent = "(empty)";
}

show(0);
const moves = { first: -Infinity, previous: -1, next: 1, last: Infinity };
for (const [id, move] of Object.entries(moves)) {
  document.getElementById(id).addEventListener("click", () => show(current + move));
}
slider.addEventListener("input", () => show(Number(slider.value)));
document.addEventListener("keydown", (event) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const spokenFor = event.target.closest("input, .wide"); // these slide or scroll by the same keys
  if (move && !(spokenFor || event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    show(current + move);
  }
});
