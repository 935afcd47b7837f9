import { run } from "../store.ts";
import { SentenceForm } from "./sentence-form.tsx";

export default function AddSentence() {
  const overview = run.overview.value;
  return overview ? (
    <SentenceForm index={overview.sentences} former={[]} />
  ) : (
    <p class="hint">Reading the text…</p>
  );
}
