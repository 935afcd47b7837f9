// Teach: a person who knows the language tags words or checks sentences, and the model learns at once.
import { useEffect, useState } from "preact/hooks";
import { RunControls } from "../../components/run-controls.tsx";
import { EditLine } from "../edit-line.tsx";
import { teaching } from "../mode.tsx";
import { modelOf, models } from "../models.ts";
import { lastEdit, retrain, run } from "../store.ts";
import { BySentence } from "./by-sentence.tsx";
import { ByWord } from "./by-word.tsx";
import { focusTeach } from "./controls.tsx";
import "./teach.css";
import "./tag-board.css";

function Unready() {
  return (
    <div class="teach-rest">
      <p class="prompt">
        {run.refusal.value
          ? "Nothing can be trained yet. See the message above."
          : run.playing.value || !run.progress.value?.current
            ? "The first question comes when training is done."
            : "Training is paused. Press play to finish it."}
      </p>
      <RunControls runs={[run]} />
    </div>
  );
}

function ModelAdvice() {
  const model = modelOf(run.experiment.value.settings);
  if (model === "auto") return null;
  const change = () => {
    retrain({ model: "auto", iterations: undefined, supervised: undefined });
    focusTeach();
  };
  return (
    <p class="hint model-advice">
      An answer teaches {models[model].name} little beyond that one word.{" "}
      <button type="button" class="text-button" onClick={change}>
        Use {models.auto.name}
      </button>
    </p>
  );
}

export default function Teach() {
  const unit = teaching.value;
  // A model that trains on after each answer does not take the question away meanwhile.
  const [trained, setTrained] = useState<number>();
  const generation = run.generation.value;
  useEffect(() => {
    if (run.done.value) setTrained(generation);
  }, [run.done.value, generation]);
  const isReady = run.done.value || trained === generation;

  useEffect(() => {
    const pace = run.pace.peek();
    run.pace.value = 0;
    return () => {
      run.pace.value = pace;
    };
  }, []);
  useEffect(() => {
    if (!document.querySelector("dialog[open]")) focusTeach();
    const modes = document.getElementById("modes");
    // On a small screen the question and its answers need all of the height.
    if (isReady && innerHeight < 850) modes?.scrollIntoView();
  }, [unit, isReady]);

  return (
    <div id="teach" class={lastEdit.value ? "teach" : "teach untaught"} tabIndex={-1}>
      <ModelAdvice />
      {!isReady ? <Unready /> : unit === "sentence" ? <BySentence /> : <ByWord />}
      <EditLine />
    </div>
  );
}
