/** Rows of cells, the header first. */
export type Table = (string | number | undefined)[][];

function cell(value: Table[number][number]): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet would run text that starts like a formula.
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return `"${inert.replaceAll('"', '""')}"`;
}

/** CSV with a byte-order mark, without which Excel misreads UTF-8. */
export const toCsv = (table: Table) =>
  `\ufeff${table.map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
