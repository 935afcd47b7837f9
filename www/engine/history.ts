import type { TimedEdit } from "./types.ts";

/** The edits of a log that stand. The log also holds undos, redos and the edits that they took back. */
export function standingEdits(log: TimedEdit[] = []): TimedEdit[] {
  const standing: TimedEdit[] = [];
  let undone: TimedEdit[] = [];
  for (const timed of log) {
    const { kind } = timed.edit;
    if (kind === "undo" || kind === "withdraw") undone.push(...standing.splice(-1));
    else if (kind === "redo" || kind === "restore") standing.push(...undone.splice(-1));
    else {
      standing.push(timed);
      undone = [];
    }
  }
  return standing;
}
