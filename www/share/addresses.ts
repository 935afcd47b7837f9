// The addresses and snippets that carry a link.
import type { Experiment } from "../engine/types.ts";
import { encodeLink } from "./link.ts";
import { siteAddress } from "./site-address.ts";

/** How much of an embedded view its reader can work. */
export type Controls = "none" | "play" | "all";

/** The address that opens an experiment in the playground. */
export async function playgroundAddress(experiment: Experiment, step?: number, view?: object) {
  return siteAddress(`playground/#${await encodeLink({ experiment, step, view })}`);
}

export const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

export function frameSnippet(fragment: string, controls: Controls, title: string): string {
  const address = escapeHtml(siteAddress(`embed/?controls=${controls}#${fragment}`));
  return (
    `<iframe src="${address}" title="${escapeHtml(title)}" width="100%" height="560" style="border: 0" loading="lazy"></iframe>\n` +
    `<script src="${escapeHtml(siteAddress("embed.js"))}" defer></script>`
  );
}
