// Gets one file's bytes into the reader: as they are, unpacked from gzip, or as a workbook's rows.
import type { Reader } from "../../pkg/reader.js";
import type { Refusal } from "../engine/refusal.ts";
import { counting } from "./counting.ts";
import type { Input } from "./input.ts";

/** A workbook cannot be streamed, and takes some twenty times its size in memory. */
const mostWorkbookMegabytes = 30;

/** A file's number in the reader, or why it never got there. */
export interface Fed {
  id?: number;
  refusal?: Refusal;
  sheets?: string[];
}

const refused = (file: string, problem: string, cure: string): Fed => ({ refusal: { file, problem, cure } });

const unreadable = (name: string) =>
  refused(name, "It cannot be read.", "Add it again if it has changed or moved. Of a folder, add the files.");

/** Gives nothing for an archive that is no workbook. */
async function feedWorkbook(reader: Reader, { name, blob, options, sheet }: Input): Promise<Fed | undefined> {
  if (blob.size > mostWorkbookMegabytes * 1e6) {
    const problem = `It is a workbook or an archive of more than ${mostWorkbookMegabytes} MB.`;
    return refused(name, problem, "Save the sheet as “CSV UTF-8”, or unpack the archive.");
  }
  const { readSheets } = await import("./spreadsheet.ts");
  const sheets = await readSheets(blob).catch(() => undefined);
  if (!sheets) return undefined;
  const rows = (sheets.find(({ name }) => name === sheet) ?? sheets[0])?.rows ?? [];
  return { id: reader.addRows(name, rows, options), sheets: sheets.map(({ name }) => name) };
}

export async function feed(reader: Reader, input: Input, onProgress: (share: number) => void): Promise<Fed> {
  const { name, blob, options } = input;
  const head = await blob
    .slice(0, 200)
    .arrayBuffer()
    .then((bytes) => String.fromCharCode(...new Uint8Array(bytes)))
    .catch(() => undefined);
  if (head === undefined) return unreadable(name);
  if (/^\{\s*"format"\s*:\s*"twintag-model"/.test(head)) {
    return refused(name, "It is a saved model.", "Open it on the page “Tag”, to tag text with it.");
  }
  const workbook = head.startsWith("PK\x03\x04") && (await feedWorkbook(reader, input));
  if (workbook) return workbook;

  const isPacked = head.startsWith("\x1f\x8b");
  const bytes = blob.stream().pipeThrough(counting((read) => onProgress(read / blob.size)));
  const chunks = (isPacked ? bytes.pipeThrough(new DecompressionStream("gzip")) : bytes).getReader();
  const id = reader.open(name, options);
  for (;;) {
    const chunk = await chunks.read().catch(() => undefined);
    if (!chunk) {
      reader.remove(id);
      return isPacked
        ? refused(name, "It is cut short or damaged.", "Download it again, or unpack it first.")
        : unreadable(name);
    }
    if (chunk.done || !reader.append(id, chunk.value)) break;
  }
  chunks.cancel().catch(() => {});
  reader.close(id);
  return { id };
}
