/** Sorts and searches the table of episodes. */

const body = document.querySelector("tbody") as HTMLTableSectionElement;
const filter = document.querySelector("#filter") as HTMLInputElement;
const headers = [...document.querySelectorAll("thead th")];

/** The query must start a word, so that "ada" does not find "unreadable". */
function showMatches(): void {
  const words = new RegExp(`(?<![\\p{L}\\p{N}])${filter.value.trim().replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")}`, "iu");
  for (const row of body.rows) {
    const evidence = document.querySelector(row.querySelector("a")?.hash ?? "#none");
    row.hidden = ![...row.cells, evidence].some((part) => words.test(part?.textContent ?? ""));
  }
  (document.querySelector("#shown") as Element).textContent =
    filter.value && `${[...body.rows].filter(({ hidden }) => !hidden).length} of ${body.rows.length} shown`;
}

filter.addEventListener("input", showMatches);
// After Back, the browser may have put a search back into the box.
addEventListener("pageshow", showMatches);

for (const [column, header] of headers.entries()) {
  header.addEventListener("click", () => {
    const sign = header.ariaSort === "ascending" ? -1 : 1;
    for (const each of headers) each.ariaSort = each !== header ? null : sign > 0 ? "ascending" : "descending";
    const textOf = (row: HTMLTableRowElement): string => row.cells[column].textContent ?? "";
    body.append(...[...body.rows].sort((a, b) => sign * textOf(a).localeCompare(textOf(b), "en", { numeric: true })));
    (document.querySelector("#order") as Element).textContent = `They are sorted by “${header.textContent}”.`;
  });
}
