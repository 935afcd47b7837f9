import type { Explanation } from "../engine/types.ts";
import { formatShare } from "./format.ts";
import { tagStyle } from "./tag.tsx";
import "./dart-strip.css";

/** A tag's name fits on this share of the strip. */
const leastNamed = 0.11;

/** The strip that a tag is drawn from, and where the dart fell, from 0 to 1. */
export function DartStrip({ explanation, dart }: { explanation: Explanation; dart?: number }) {
  return (
    <div class="dart-strip" aria-hidden="true">
      {explanation.candidates.map((tag, index) => {
        const share = explanation.probabilities[index] ?? 0;
        return (
          <span
            key={tag}
            class="tinted"
            style={{ ...tagStyle(tag), width: `${100 * share}%` }}
            title={`${tag}: ${formatShare(share)}`}
          >
            {share > leastNamed && tag}
          </span>
        );
      })}
      {dart !== undefined && (
        <span class="dart" style={{ left: `${100 * Math.max(0, Math.min(1, dart))}%` }} />
      )}
    </div>
  );
}
