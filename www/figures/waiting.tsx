import { Problem } from "../components/problem.tsx";
import type { Refusal } from "../engine/refusal.ts";

/** Stands in for a picture that is not there yet, or says why it cannot come. */
export const Waiting = ({ refusal }: { refusal?: Refusal }) =>
  refusal ? <Problem refusal={refusal} /> : <p class="hint figure-waiting">Starting the tagger…</p>;
