/** Sorts and searches the table of episodes. */

const body = document.querySelector("tbody") as HTMLTableSectionElement;
const filter = document.querySelector("#filter") as HTMLInputElement;
const headers = [...document.querySelectorAll("thead th")];

filter.addEventListener("input", () => {
  const words = filter.value.trim().toLowerCase();
  for (const row of body.rows) {
    const evidence = document.querySelector(row.querySelector("a")?.hash ?? "#none");
    row.hidden = !`${row.textContent} ${evidence?.textContent ?? ""}`.toLowerCase().includes(words);
  }
  (document.querySelector("#shown") as Element).textContent =
    `${[...body.rows].filter(({ hidden }) => !hidden).length} of ${body.rows.length} shown`;
});

for (const [column, header] of headers.entries()) {
  header.addEventListener("click", () => {
    const sign = header.ariaSort === "ascending" ? -1 : 1;
    for (const each of headers) each.ariaSort = each !== header ? null : sign > 0 ? "ascending" : "descending";
    const textOf = (row: HTMLTableRowElement): string => row.cells[column].textContent ?? "";
    body.append(...[...body.rows].sort((a, b) => sign * textOf(a).localeCompare(textOf(b), "en", { numeric: true })));
  });
}
