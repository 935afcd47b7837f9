import type { Data } from "../../pkg/engine.js";
import type { FileOptions, IntakeOptions, Report } from "../../pkg/reader.js";
import { loadReader } from "./wasm.ts";

/** A file's name and content. Its format, encoding and role are recognised unless they are given. */
export interface InputFile extends FileOptions {
  name: string;
  content: string | Uint8Array;
}

/** Reads texts, links and dictionaries in any of twintag's formats. `{ data }` is an experiment's corpus. */
export async function readFiles(
  files: InputFile[],
  options: IntakeOptions = {},
): Promise<{ data: Data; report: Report }> {
  const words = new Intl.Segmenter(undefined, { granularity: "word" });
  const split = (text: string) => Array.from(words.segment(text), ({ segment }) => segment);
  const reader = new (await loadReader()).Reader(split, false);
  try {
    reader.setOptions(options);
    for (const { name, content, ...fileOptions } of files) {
      const id = reader.open(name, fileOptions);
      reader.append(id, typeof content === "string" ? new TextEncoder().encode(content) : content);
      reader.close(id);
    }
    return { data: reader.data(), report: reader.report() };
  } finally {
    reader.free();
  }
}
