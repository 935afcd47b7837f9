// Shared links, made and read without the page's code.
import { deflateSync, inflateSync } from "node:zlib";

export const fragmentOf = (shared: unknown) =>
  `v1.${deflateSync(JSON.stringify(shared)).toString("base64url")}`;

export const contentOf = (address: string) =>
  JSON.parse(inflateSync(Buffer.from(address.replace(/^.*#v\d\./, ""), "base64url")).toString());

/** An experiment that trains in a moment. */
export const small = (model: string) => ({
  corpus: { toy: { target: "sr", sources: ["en"], sentences: 30, dictionaryTop: 40 } },
  settings: { model, iterations: 7, warmUp: 3 },
});
