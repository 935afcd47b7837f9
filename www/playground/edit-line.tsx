import { formatCount, plural, withoutOverrides } from "../components/format.ts";
import { IconButton } from "../components/icon.tsx";
import type { Change } from "../engine/types.ts";
import { revealInspector } from "./inspector.tsx";
import { modelOf, sampling } from "./models.ts";
import { lastEdit, redo, run, sides, undo, view } from "./store.ts";

function describeChange({ changed, better, worse }: Change): string {
  if (changed === 0) return "No tag changed.";
  const count = `${plural(changed, "tag")} changed`;
  if (better === undefined || worse === undefined) return `${count}.`;
  const neither = changed - better - worse;
  const rest = neither > 0 ? `, ${formatCount(neither)} still wrong` : "";
  return `${count}, ${formatCount(better)} for the better, ${formatCount(worse)} for the worse${rest}.`;
}

function Words() {
  const [said, change] = [lastEdit.value, run.change.value];
  const resting = !run.playing.value && !run.progress.value?.behind;
  const byChance = Boolean(change?.changed) && sampling.includes(modelOf(run.experiment.value.settings));
  if (typeof said === "object") {
    return (
      <p role="alert">
        <strong class="refused">{withoutOverrides(said.problem)}</strong> {said.cure}
      </p>
    );
  }
  if (!said && !change && view.value.word) {
    return (
      <p class="hint">
        Change its entry or pin its tag, and the model goes on.{" "}
        <button type="button" class="text-button to-inspector" onClick={revealInspector}>
          Why this tag?
        </button>
      </p>
    );
  }
  if (!said && !change) {
    return (
      <p class="hint">
        Pick a tag to see its reasons.
        {sides.value.length > 1 && " Pick a word in each language to link or unlink them."}
      </p>
    );
  }
  return (
    // Busy while the count still moves, so that a screen reader says it once.
    <p role="status" aria-busy={!resting}>
      {withoutOverrides(said ?? "")}{" "}
      {change && <strong class="change number">{describeChange(change)}</strong>}
      {resting && !run.done.value
        ? " Press play to see the effect."
        : byChance && <span class="hint"> Some by chance: this model samples.</span>}
    </p>
  );
}

/** What the latest edit was and what it has changed, with undo and redo. */
export function EditLine() {
  const { canUndo, canRedo } = run.overview.value ?? {};
  return (
    <div class={lastEdit.value ? "edit-line no-print reporting" : "edit-line no-print"}>
      <Words />
      <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
    </div>
  );
}
