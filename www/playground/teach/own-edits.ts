// Tells Teach's own edits from those made elsewhere, such as an undo, after which what it shows is out of date.
import { computed, signal } from "@preact/signals";
import type { Edit } from "../../engine/types.ts";
import { edit, run } from "../store.ts";

const edits = computed(() => run.experiment.value.edits);
let underWay = 0;

/** Rises when the run is replaced or is edited from elsewhere. */
export const upheavals = signal(0);
const rise = () => {
  upheavals.value = upheavals.peek() + 1;
};
edits.subscribe(() => underWay > 0 || rise());
run.generation.subscribe(rise);

/** A refused edit counts as an upheaval, since Teach has moved on. */
export async function ownEdit(change: Edit, description: string) {
  underWay++;
  const refusal = await edit(change, description);
  underWay--;
  if (refusal) rise();
}
