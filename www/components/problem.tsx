import type { ComponentChildren } from "preact";
import type { Refusal } from "../engine/refusal.ts";
import { withoutOverrides } from "./format.ts";

/** What went wrong, where, and the cure. Children are buttons that act on it. */
export function Problem({ refusal, children }: { refusal: Refusal; children?: ComponentChildren }) {
  const { file, line, problem, cure } = refusal;
  const place = [file, line && `line ${line}`].filter(Boolean).join(", ");
  return (
    <div class="message failed" role="alert">
      <p>
        <strong>{withoutOverrides(place ? `${place}: ${problem}` : problem)}</strong> {withoutOverrides(cure)}
      </p>
      {children}
    </div>
  );
}
