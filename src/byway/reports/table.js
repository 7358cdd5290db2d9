// The table of failures: sorting, choosing a row, and moving between rows by key.

const failures = byId("failures");
const failureRows = () => [...(failures.tBodies[0]?.rows ?? [])];

function sortBy(heading) {
  const numeric = heading.classList.contains("number");
  const descending = heading.ariaSort ? heading.ariaSort === "ascending" : numeric;
  for (const other of heading.parentElement.cells) other.ariaSort = null;
  heading.ariaSort = descending ? "descending" : "ascending";
  const collator = new Intl.Collator("en", { numeric: true });
  const compare = (a, b) =>
    numeric
      ? Number(a.dataset.value) - Number(b.dataset.value) || 0
      : collator.compare(a.textContent, b.textContent);
  const cells = failureRows().map((row) => row.cells[heading.cellIndex]);
  cells.sort((a, b) => (descending ? compare(b, a) : compare(a, b)));
  failures.tBodies[0].append(...cells.map((cell) => cell.parentElement));
  tabTo(failureRows()[0]);
}

/** The rows are one stop for Tab, and the arrow keys move between them. */
function tabTo(stop) {
  for (const row of failureRows()) row.querySelector("button").tabIndex = row === stop ? 0 : -1;
}

function markRow(index) {
  for (const row of failureRows()) row.ariaCurrent = Number(row.dataset.row) === index;
}

function listenToTable(choose) {
  const starters = failureRows().slice(0, 5).map((row, index) => {
    const onclick = () => {
      choose(index);
      byId("map").focus(); // This button is about to be hidden.
    };
    const properties = { className: "control", onclick };
    return element("li", {}, element("button", properties, row.cells[0].textContent));
  });
  byId("starters").lastChild.append(...starters);
  tabTo(failureRows()[0]);
  failures.addEventListener("click", ({ target }) => {
    const [heading, row] = [target.closest("thead th"), target.closest("tbody tr")];
    if (heading) sortBy(heading);
    if (row) choose(Number(row.dataset.row));
  });
  failures.addEventListener("keydown", (event) => {
    const row = event.target.closest("tbody tr");
    const neighbours = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling };
    const next = neighbours[event.key];
    if (!next) return;
    event.preventDefault();
    tabTo(next);
    next.querySelector("button").focus();
  });
}
