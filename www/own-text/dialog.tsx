// "Use my own text": add, check, train.
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { Icon } from "../components/icon.tsx";
import { Problem } from "../components/problem.tsx";
import { Add, Ways } from "./add.tsx";
import { Busy } from "./fields.tsx";
import { Files } from "./files.tsx";
import { Changes, Destination } from "./growth.tsx";
import {
  activity,
  cancel,
  clear,
  failure,
  inputs,
  project,
  reading,
  refresh,
  setOptions,
  startReader,
} from "./input-store.ts";
import { Offer, OfferLine, Paired } from "./pairing.tsx";
import { Plan, TagConflict } from "./plan.tsx";
import { addToProject, chosenHoldout, chosenModel, train } from "./train.ts";
import "./dialog.css";
import "./steps.css";

interface StepProps {
  number: number;
  title: string;
  beside?: ComponentChildren;
  children: ComponentChildren;
}

function Step({ number, title, beside, children }: StepProps) {
  return (
    <section class="stack" aria-labelledby={`own-text-${number}`}>
      <div class="row spread">
        <h3 id={`own-text-${number}`} tabIndex={-1}>
          <span class="step-number">{number}</span> {title}
        </h3>
        {beside}
      </div>
      {children}
    </section>
  );
}

function startAfresh() {
  chosenModel.value = undefined;
  chosenHoldout.value = undefined;
  clear();
  document.getElementById("own-text-1")?.focus();
}

const showProblem = () => document.querySelector(".own-text .failed")?.scrollIntoView({ block: "center" });

function Status() {
  const read = reading.value;
  if (activity.value) return <Busy activity={activity.value} onCancel={cancel} />;
  if (failure.value) {
    return (
      <Problem refusal={failure.value}>
        <button type="button" class="button" onClick={refresh}>
          Try again
        </button>
      </Problem>
    );
  }
  if (read?.pairing.offer) return <OfferLine offer={read.pairing.offer} />;
  if (!read?.ready) {
    const file = read?.refusal?.file;
    return (
      <p class="hint">
        {file ? `${file} cannot be used as it is.` : "These files are not enough to train on."}{" "}
        <button type="button" class="text-button" onClick={showProblem}>
          See why
        </button>
      </p>
    );
  }
  if (!read.tagConflict) return <p class="hint">Ready. Training runs in this browser.</p>;
  return (
    <p class="hint">
      The files’ tag sets differ.{" "}
      {read.tagConflict.universalHelps && (
        <button type="button" class="text-button" onClick={() => setOptions({ universalTags: true })}>
          Map them to the 12 tags
        </button>
      )}
    </p>
  );
}

export default function OwnText() {
  const read = reading.value;
  const hasInputs = inputs.value.length > 0;
  const canTrain = Boolean(read?.ready) && !activity.value && !failure.value;
  useEffect(startReader, []);
  // The project may have been edited, or another opened, since the files were read.
  useEffect(() => void (hasInputs && !failure.peek() && refresh()), [project.value]);
  const afresh = (
    <button type="button" class="button quiet" onClick={startAfresh}>
      Remove all
    </button>
  );
  return (
    <div class="own-text">
      <Step number={1} title="Add your text" beside={<Ways />}>
        <Add />
      </Step>
      {hasInputs && (
        <Step number={2} title="Check the reading" beside={afresh}>
          {project.value && read && <Destination read={read} />}
          {read?.pairing.offer && <Offer offer={read.pairing.offer} />}
          <Files />
          {read && <Paired read={read} />}
        </Step>
      )}
      {read?.ready && (
        <Step number={3} title="What will be done">
          <TagConflict read={read} />
          {read.growth ? <Changes growth={read.growth} /> : <Plan read={read} />}
        </Step>
      )}
      {hasInputs && (
        <div class="own-text-foot">
          <div role="status" aria-busy={Boolean(activity.value)}>
            <Status />
          </div>
          <button
            type="button"
            class="button primary"
            aria-disabled={!canTrain}
            onClick={() => canTrain && (read?.adds ? addToProject() : train())}
          >
            <Icon name="play" />
            {read?.adds ? "Add and train" : "Train"}
          </button>
        </div>
      )}
    </div>
  );
}
