const moves: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** A table's `onKeyDown`: arrows move among the buttons in its cells, so that it needs only one tab stop. */
export function moveInGrid(event: KeyboardEvent) {
  const move = moves[event.key];
  const cell = (event.target as Element).closest("td");
  const row = cell?.closest("tr");
  if (!move || !cell || !row) return;
  event.preventDefault();
  const next = row.closest("table")?.rows[row.rowIndex + move[0]]?.cells[cell.cellIndex + move[1]];
  next?.querySelector("button")?.focus();
}
