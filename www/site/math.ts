import temml from "temml";
import type { Plugin } from "vite";

/** Colours a term like its part of the picture. */
const macros = Object.fromEntries(
  ["emission", "transition", "coupling"].map((kind) => [`\\${kind}`, `\\class{${kind}}{#1}`]),
);

const toMathMl = (tex: string, displayMode: boolean) =>
  temml.renderToString(tex, { displayMode, macros: { ...macros }, trust: true, throwOnError: true });

/** Turns `\(…\)` and `\[…\]` in a page into MathML, so that equations need no script. */
export function math(): Plugin {
  return {
    name: "math",
    transformIndexHtml: {
      order: "pre",
      handler: (html) =>
        html
          .replace(
            /\\\[(.+?)\\\]/gs,
            (_, tex) => `<div class="equation" tabindex="0">${toMathMl(tex, true)}</div>`,
          )
          // A line may break after an equation, which would strand its comma.
          .replace(/\\\((.+?)\\\)([.,;:]?)/gs, (_, tex, stop) =>
            stop ? `<span class="unbroken">${toMathMl(tex, false)}${stop}</span>` : toMathMl(tex, false),
          ),
    },
  };
}
