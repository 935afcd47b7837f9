import { useQuery } from "../../engine/hooks.ts";
import { run, sentenceIndex } from "../store.ts";
import { SentenceForm } from "./sentence-form.tsx";

export default function EditSentence() {
  const sentence = useQuery(run, "sentence", [sentenceIndex.value], 1000);
  if (!sentence) return <p class="hint">Reading the text…</p>;
  return (
    <SentenceForm
      index={sentence.index}
      former={sentence.sides.map((words) => words.map(({ word }) => word))}
    />
  );
}
