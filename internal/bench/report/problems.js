"use strict";
// Sorting and filtering the table of problems.
const table = document.querySelector("#problems table");
const rows = [...table.tBodies[0].rows];
const filter = document.getElementById("filter"), contested = document.getElementById("contested");

function showRows() {
  const words = filter.value.toLowerCase().split(/\s+/);
  const textOf = (row) => [...row.querySelectorAll("th, .status")].map((cell) => cell.textContent).join(" ").toLowerCase();
  for (const row of rows) row.hidden = (contested?.checked && !row.matches(".contested")) || !words.every((word) => textOf(row).includes(word));
  document.getElementById("shown").value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
}
document.querySelector("#problems .tools").oninput = showRows;
showRows();

// valueAt is a row's number in a column, or NaN. A status spans several columns.
function valueAt(row, column) {
  for (const cell of row.cells) if ((column -= cell.colSpan) < 0) return parseFloat(cell.textContent);
}

const headings = [...table.tHead.rows[1].cells];
headings.forEach((heading, column) => {
  heading.firstChild.onclick = () => {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of headings) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const keyed = rows.map((row, i) => ({ row, key: column === 0 ? i : valueAt(row, column) }));
    keyed.sort((a, b) => isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) || 0);
    for (const { row } of keyed) table.tBodies[0].append(row);
  };
});
