// Decides where each state of the playground is saved, so that no work overwrites another.
import type { Corpus, Experiment } from "../engine/types.ts";
import { version } from "../share/link.ts";
import { describeWork } from "./describe.ts";
import type { Work, write } from "./storage.ts";

/** The stories with no edit are nobody's work: they share one place, and overwrite each other. */
export const exampleId = "example";

/** Where a line of work is saved, and what this tab last saw there. */
export interface Slot {
  id: string;
  revision?: string;
  saved?: Experiment;
}

export type Snapshot = { experiment: Experiment } & Pick<Work, "step" | "state" | "view">;

type Written = Promise<{ slot: Slot; isCopy: boolean }>;

const freshId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

export const isOwn = ({ corpus, edits, name, kept }: Experiment) =>
  "data" in corpus || Boolean(edits?.length || name || kept?.length);

export class Saver {
  /** So that work which is set aside and taken up again stays one work. */
  private readonly slots = new WeakMap<Experiment, Slot>();
  private present?: { slot: Slot; opened: number; corpus: Corpus };
  private queue: Promise<unknown> = Promise.resolve();
  /** For each slot, the write that has not begun. */
  private readonly waiting = new Map<Slot, { snapshot: Snapshot; written: Written }>();
  private readonly write: typeof write;

  constructor(writeWork: typeof write) {
    this.write = writeWork;
  }

  /** The slot of the work in view. */
  get slot(): Slot | undefined {
    return this.present?.slot;
  }

  /** Notes that an experiment was read from a work, where it is then saved again. */
  adopt(experiment: Experiment, { id, revision }: Work) {
    this.slots.set(experiment, { id, revision, saved: experiment });
  }

  /**
   * Writes a snapshot after those before it, or in place of one of the same work that still waits, so
   * that slow storage never falls far behind. `opened` differs for each work that was opened, and a
   * corpus that `hasGrown` from the last belongs to the same work. `isCopy` says that the work was changed
   * or deleted elsewhere, and so has moved to a place of its own.
   */
  save(snapshot: Snapshot, opened: number, hasGrown = false): Written {
    const slot = this.slotOf(snapshot.experiment, opened, hasGrown);
    const turn = this.waiting.get(slot) ?? {
      snapshot,
      written: this.queue.then(async () => {
        const latest = this.waiting.get(slot)?.snapshot ?? snapshot;
        this.waiting.delete(slot);
        return { slot, isCopy: await this.writeTo(slot, latest) };
      }),
    };
    if (!this.waiting.has(slot)) this.queue = turn.written.catch(() => {});
    this.waiting.set(slot, { ...turn, snapshot });
    return turn.written;
  }

  private slotOf(experiment: Experiment, opened: number, hasGrown: boolean): Slot {
    const { present } = this;
    const known = this.slots.get(experiment);
    const goesOn = present?.opened === opened && (present.corpus === experiment.corpus || hasGrown);
    // A place that has since moved on to later edits must not be set back to this state.
    const slot = goesOn ? present.slot : known?.saved === experiment ? known : { id: exampleId };
    this.present = { slot, opened, corpus: experiment.corpus };
    this.slots.set(experiment, slot);
    return slot;
  }

  private async writeTo(slot: Slot, { experiment, ...place }: Snapshot): Promise<boolean> {
    const { corpus, settings, edits, name, kept } = experiment;
    const moveOut = () => Object.assign(slot, { id: freshId(), revision: undefined, saved: undefined });
    if (slot.id === exampleId && isOwn(experiment)) moveOut();
    const changed = slot.saved !== experiment;
    const revision = changed || !slot.revision ? freshId() : slot.revision;
    const attempt = () => {
      const isExample = slot.id === exampleId;
      const about = { version, id: slot.id, revision, title: describeWork(experiment), savedAt: Date.now() };
      const newCorpus = isExample || slot.saved?.corpus !== corpus ? corpus : undefined;
      return this.write(
        { ...about, settings, edits, name, kept, ...place },
        newCorpus,
        isExample ? "any" : slot.revision,
      );
    };
    const isCopy = !(await attempt());
    if (isCopy) {
      if (!changed) return false;
      moveOut();
      await attempt();
    }
    Object.assign(slot, { revision, saved: experiment });
    return isCopy;
  }
}
