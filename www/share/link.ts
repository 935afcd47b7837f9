// The format of a shared link: `#v2.` and then JSON, compressed with zlib, in URL-safe base64.
import type { Refusal } from "../engine/refusal.ts";
import { fromBase64, toBase64, transform } from "./bytes.ts";

/** A playground as it was: `experiment` is the content of a project of the link's version. */
export interface Moment {
  /** The present one, if left out. */
  version?: number;
  experiment: unknown;
  step?: unknown;
  view?: unknown;
}

/** An explainer's figure, as the reader left it. */
export interface FigureState {
  figure: string;
  state?: unknown;
}

/** It comes from strangers: whoever uses a field checks it. */
export type Shared = Moment | FigureState;

/** Of links, of projects and of saved work, which all hold the same experiment. */
export const version = 2;
/** Longer addresses are cut by chat programs and mail. */
export const longestLink = 8000;
const longestFragment = 200_000;
const mostBytes = 8_000_000;

const damaged: Refusal = {
  problem: "This link is cut off or damaged.",
  cure: "Copy the whole address again, or ask its sender for a project file.",
};
const oversized: Refusal = {
  problem: "This link holds more than a link may.",
  cure: "Ask its sender for a project file.",
};

/** Whether a fragment, with or without its `#`, is meant as a shared link. */
export const isLink = (fragment: string) => /^#?v\d+(\.|$)/.test(fragment);

/** The fragment, without `#`. */
export async function encodeLink(shared: Shared): Promise<string> {
  const packed = await transform(new Blob([JSON.stringify(shared)]), new CompressionStream("deflate"));
  // A figure's state is as it was in version 1, so that older sites open it too.
  return `v${"figure" in shared ? 1 : version}.${toBase64(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Fails with a `Refusal`. */
export async function decodeLink(fragment: string): Promise<Shared> {
  if (fragment.length > longestFragment) throw oversized;
  const [, found, body = ""] = /^#?v(\d+)\.?(.*)$/s.exec(fragment) ?? [];
  if (Number(found) > version) {
    throw {
      problem: "This link was made by a newer twintag.",
      cure: "Reload the page while online, or open the link on the site that made it.",
    } satisfies Refusal;
  }
  try {
    const packed = new Blob([fromBase64(body.replaceAll("-", "+").replaceAll("_", "/"))]);
    const json = await transform(packed, new DecompressionStream("deflate"), mostBytes);
    const shared = JSON.parse(new TextDecoder().decode(json));
    if (typeof shared.figure === "string") return shared;
    if (shared.experiment) return { ...shared, version: Number(found) };
  } catch (error) {
    if (error instanceof RangeError) throw oversized;
  }
  throw damaged;
}
