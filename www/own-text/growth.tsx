// Files for an open project: whether they join it, and what that does.

import type { GrowthReport } from "../../pkg/reader.js";
import { Check, Segmented } from "../components/controls.tsx";
import { plural } from "../components/format.ts";
import { Icon } from "../components/icon.tsx";
import { ManualLink } from "../components/manual-link.tsx";
import type { Reading } from "./input.ts";
import { joining, setJoining } from "./input-store.ts";

const destinations = [
  [true, "Add to the open project"],
  [false, "Start a new project"],
] as const;

export function Destination({ read }: { read: Reading }) {
  const adds = joining.value.adds ?? read.adds;
  const lost = read.growth?.lost.length ?? 0;
  return (
    <div class="row">
      <Segmented
        label="What the files are for"
        options={destinations}
        value={adds}
        onChange={(adds) => setJoining({ adds })}
      />
      {adds && lost > 0 && (
        <p class="message">{plural(lost, "correction")} would be lost. The list is at the end.</p>
      )}
      {adds && (
        <p class="hint">
          <ManualLink topic="adding">What is kept</ManualLink>
        </p>
      )}
      {!adds && <p class="hint">The open project stays in My work, with its corrections.</p>}
    </div>
  );
}

/** One line for the page, once the files have been added. */
export function describeGrowth({ carried, lost }: GrowthReport): string {
  const kept = carried > 0 ? `, and keeps ${plural(carried, "correction")}` : "";
  const missing =
    lost.length > 0 ? ` ${plural(lost.length, "correction")} had no place in the new text.` : "";
  return `The project has taken in the files${kept}.${missing}`;
}

export function Changes({ growth }: { growth: GrowthReport }) {
  const { changes, carried, lost, canReplaceText, canReplaceDictionary } = growth;
  const { replaceText = false, replaceDictionary = false } = joining.value;
  const kept =
    carried > 0
      ? [`Keeps ${lost.length > 0 ? "" : "all that you did: "}${plural(carried, "correction")}.`]
      : [];
  return (
    <>
      <ul class="plan">
        {(changes.length > 0 ? [...changes, ...kept] : ["The project has all this already."]).map(
          (text, place) => (
            <li key={place}>
              <Icon name="tick" />
              <p>{text}</p>
            </li>
          ),
        )}
        {lost.length > 0 && (
          <li class="missing">
            <Icon name="caution" />
            <details open={lost.length <= 5}>
              <summary>
                {plural(lost.length, "correction")} will be lost, as the new text splits or spells the words
                differently.
              </summary>
              {lost.map((text, place) => (
                <p key={place}>
                  <bdi>{text}</bdi>
                </p>
              ))}
            </details>
          </li>
        )}
      </ul>
      <div class="choices">
        {canReplaceText && (
          <Check
            label="Replace the project’s text with this one"
            checked={replaceText}
            onChange={(replaceText) => setJoining({ replaceText })}
          />
        )}
        {canReplaceDictionary && (
          <Check
            label="Replace the project’s dictionary with this one"
            checked={replaceDictionary}
            onChange={(replaceDictionary) => setJoining({ replaceDictionary })}
          />
        )}
      </div>
    </>
  );
}
