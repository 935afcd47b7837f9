import { formatCount, formatShare, plural, withoutOverrides } from "../components/format.ts";
import { IconButton } from "../components/icon.tsx";
import type { Change, Progress } from "../engine/types.ts";
import { EditList } from "./edit-list.tsx";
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

/** Says that the tags in view are not up to date, and how far the model has come with the edits. */
function describeLag({ stage, stageShare, step, goal = 0 }: Progress): string {
  const share = goal > step ? step / goal : stageShare;
  const done = stage === "training" ? ` (${formatShare(share)})` : "";
  return `The tags are not up to date: the model is catching up with the edits${done}.`;
}

function Words() {
  const [said, change] = [lastEdit.value, run.change.value];
  const progress = run.progress.value;
  const resting = !run.playing.value && !progress?.behind;
  const byChance = change && sampling.includes(modelOf(run.experiment.value.settings));
  if (typeof said === "object") {
    return (
      <p role="alert">
        <strong class="refused">{withoutOverrides(said.problem)}</strong> {said.cure}
      </p>
    );
  }
  if (progress && !progress.current) {
    return (
      <p role="status" aria-busy="true">
        {withoutOverrides(said ?? "")} <span class="hint">{describeLag(progress)}</span>
      </p>
    );
  }
  if (!said && !change && view.value.word) {
    return (
      <p class="hint">
        Correct it, and the model learns from that.{" "}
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
      {resting && !run.done.value && change
        ? " Press play to see the effect."
        : byChance && (
            <span class="hint"> This model samples, so changes that chance explains are not counted.</span>
          )}
    </p>
  );
}

/** What the latest edit was and what it has changed, with undo and redo. */
export function EditLine() {
  const { canUndo, canRedo } = run.overview.value ?? {};
  return (
    <div class={lastEdit.value ? "edit-line no-print reporting" : "edit-line no-print"}>
      <Words />
      <EditList />
      <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
    </div>
  );
}
