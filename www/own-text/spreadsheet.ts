import readWorkbook from "read-excel-file/universal";

/** The sheets of an xlsx workbook that are not empty, with every cell as text. */
export async function readSheets(workbook: Blob) {
  const sheets = await readWorkbook(workbook, { parseNumber: (written) => written });
  const asText = (cell: unknown) =>
    cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? "");
  return sheets
    .filter(({ data }) => data.length > 0)
    .map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(asText)) }));
}
