// The playground either explores a run or is taught. The view's `panel` says which, so links and storage keep it.
import { computed } from "@preact/signals";
import { Segmented } from "../components/controls.tsx";
import { setView, view } from "./store.ts";

type Unit = "word" | "sentence";

/** By `View.panel`. Version 1 stored "questions". */
const units = new Map<string | undefined, Unit>([
  ["teach", "word"],
  ["questions", "word"],
  ["check", "sentence"],
]);
/** An embedded view with few controls shows the sentence, whatever its link names. */
const canTeach = (document.documentElement.dataset.controls ?? "all") === "all";

/** What is being taught at a time; nothing while exploring. */
export const teaching = computed(() => (canTeach ? units.get(view.value.panel) : undefined));

let panelBefore: string | undefined;

export function teach(unit: Unit = "word") {
  if (!teaching.peek()) panelBefore = view.peek().panel;
  setView({ panel: unit === "word" ? "teach" : "check" });
}

const modes = [
  [false, "Explore"],
  [true, "Teach"],
] as const;
const unitChoices = [
  ["word", "Words"],
  ["sentence", "Sentences"],
] as const;

export function ModeSwitch() {
  const unit = teaching.value;
  if (!canTeach) return null;
  const choose = (wanted: boolean) => (wanted ? teach(unit) : unit && setView({ panel: panelBefore }));
  return (
    <div id="modes" class="row modes no-print">
      <Segmented label="Mode" options={modes} value={Boolean(unit)} onChange={choose} />
      {unit ? (
        <Segmented label="Teach by" options={unitChoices} value={unit} onChange={teach} />
      ) : (
        <span class="hint">Know the language? Teach it.</span>
      )}
    </div>
  );
}
