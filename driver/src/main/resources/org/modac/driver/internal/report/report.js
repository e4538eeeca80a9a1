"use strict";

function addButton(parent, text, action) {
  const button = parent.appendChild(document.createElement("button"));
  button.textContent = text;
  button.addEventListener("click", action);
}

// Numbers sort by their full value, and empty cells come last in both directions.
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) {
    other.removeAttribute("aria-sort");
  }
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = heading.closest("table").tBodies[0];
  const words = new Intl.Collator("en", { numeric: true });
  const cells = Array.from(body.rows, (row) => row.cells[heading.cellIndex]);
  cells.sort((a, b) => !a.textContent - !b.textContent || sign * (a.dataset.v && b.dataset.v
    ? a.dataset.v - b.dataset.v
    : words.compare(a.textContent, b.textContent)));
  body.replaceChildren();
  cells.forEach((cell) => body.append(cell.parentNode));
}

function save(chart) {
  const link = document.createElement("a");
  const text = new XMLSerializer().serializeToString(chart);
  link.href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(text);
  link.download = chart.getAttribute("class") + ".svg";
  link.click();
}

for (const heading of document.querySelectorAll("thead th")) {
  const text = heading.textContent;
  heading.textContent = "";
  addButton(heading, text, () => sortBy(heading));
}
for (const figure of document.querySelectorAll("figure")) {
  figure.lastElementChild.append(" ");
  addButton(figure.lastElementChild, "Save as SVG", () => save(figure.firstElementChild));
}
