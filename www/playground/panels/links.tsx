// Spoils links on purpose, to show what they are worth.
import { Slider } from "../../components/controls.tsx";
import { formatList, formatShare, plural } from "../../components/format.ts";
import { edit, retrain, run, sides } from "../store.ts";

export function SpoilLinks() {
  const { drop = 0, scramble = 0 } = run.overview.value ?? {};
  const counts = sides.value.slice(1).map(({ name, links }) => `${plural(links, "link")} to ${name}`);
  const share = { max: 1, step: 0.05, format: formatShare };
  return (
    <div class="stack narrow">
      <p>
        What are the links worth? Spoil some and watch the curve. There are now {formatList(counts)}; those
        that you set yourself are never spoilt.
      </p>
      <Slider
        {...share}
        label="Drop links"
        hint="As if the aligner had missed them."
        value={drop}
        onChange={(drop) =>
          edit({ kind: "disturb", drop, scramble }, `${formatShare(drop)} of the links dropped.`)
        }
      />
      <Slider
        {...share}
        label="Scramble links"
        hint="As if it had joined the wrong words."
        value={scramble}
        onChange={(scramble) =>
          edit({ kind: "disturb", drop, scramble }, `${formatShare(scramble)} of the links scrambled.`)
        }
      />
      <p class="hint">
        A trained model remembers what good links taught it. To see what it learns without them,{" "}
        <button type="button" class="text-button" onClick={() => retrain()}>
          train again
        </button>
        .
      </p>
    </div>
  );
}
