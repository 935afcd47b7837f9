import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { together } from "../engine/examples.ts";

const id = "virtual:first-sentence";
/** A sentence that is short enough for a phone and has few words in the dictionary. */
const index = 177;

/** The home page's first sentence with its links and without tags, as the built engine gives it. */
async function read(): Promise<typeof import("virtual:first-sentence").default> {
  const address = new URL("../../pkg/engine.js", import.meta.url);
  const engine: typeof import("../../pkg/engine.js") = await import(address.href);
  engine.initSync({ module: readFileSync(new URL("engine_bg.wasm", address)) });
  const session = new engine.Session(JSON.stringify(together), false);
  const [sentence, overview] = [session.sentence(index), session.overview()];
  session.free();
  const untagged = { tag: undefined, certainty: undefined, probabilities: [], allowed: [], lattice: [] };
  return {
    sentence: {
      ...sentence,
      sides: sentence.sides.map((words) => words.map((word) => ({ ...word, ...untagged }))),
    },
    sides: overview.sides.map(({ name, tags }) => ({ name, tags })),
    sentences: overview.sentences,
  };
}

/** Lets the home page show its sentence before the wasm has arrived. */
export function firstSentence(): Plugin {
  return {
    name: "first-sentence",
    resolveId: (wanted) => (wanted === id ? `\0${id}` : undefined),
    load: async (wanted) =>
      wanted === `\0${id}` ? `export default ${JSON.stringify(await read())};` : undefined,
  };
}
