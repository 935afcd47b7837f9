// The live run on the real engine, with no worker and no page.
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import * as wasm from "../../pkg/engine.js";
import { LiveRun } from "../../www/engine/live-run.ts";

wasm.initSync({ module: readFileSync(new URL("../../pkg/engine_bg.wasm", import.meta.url)) });

/** Answers a turn later, as a worker does. `crash` ends the latest session as a failed worker would. */
function localEngine() {
  const engine = {
    crash: () => {},
    open(experiment, { cache, onCrash } = {}) {
      const opened = Promise.resolve().then(() => new wasm.Session(JSON.stringify(experiment), true, cache));
      engine.crash = () => onCrash({ problem: "The engine stopped.", cure: "Try again.", crashed: true });
      const call = async (method, ...args) => {
        const session = await opened;
        await new Promise(setImmediate);
        return session[method](...args);
      };
      return { call, free() {} };
    },
  };
  return engine;
}

function start(model, options, edits = []) {
  const corpus = { toy: { target: "sr", sources: ["en"], sentences: 40, dictionaryTop: 40 } };
  const engine = localEngine();
  const run = new LiveRun({ corpus, settings: { model, iterations: 20, warmUp: 2 }, edits }, { engine });
  run.load(undefined, options);
  return { run, engine };
}

const pin = { kind: "tag", side: 0, sentence: 0, position: 0, tag: "ADV" };
const done = (run) => expect.poll(() => run.done.value && !run.isEditing).toBe(true);
const restsAt = (run, step) =>
  expect.poll(() => run.progress.value).toMatchObject({ step, behind: false, stage: "training" });
const shown = async (run) => [run.progress.value.step, run.curve.value, await run.call("conllu", 0, true)];

test("a run waits at the step that was asked for, and takes one more", async () => {
  const { run } = start("crf", { step: 7 });
  await restsAt(run, 7);
  run.step();
  await restsAt(run, 8);
});

for (const model of ["bilingual-hmm", "auto"]) {
  test(`undo and redo bring back the step, the curve and the tags of ${model}`, async () => {
    const { run } = start(model, { play: true });
    await done(run);
    const before = await shown(run);
    await run.edit({ kind: "entry", side: 0, word: "je", tags: ["NOUN"] });
    await done(run);
    const after = await shown(run);
    expect(after).not.toEqual(before);
    for (const [kind, expected] of [
      ["undo", before],
      ["redo", after],
    ]) {
      await run.edit({ kind });
      await done(run);
      expect(await shown(run)).toEqual(expected);
      expect(run.place).toBe(expected[0]);
    }
  });
}

test("a refused edit gives its reason and is not logged", async () => {
  const { run } = start("crf", { step: 1 });
  expect(await run.edit({ ...pin, sentence: 999 })).toMatchObject({ kind: "edit" });
  expect(run.experiment.value.edits).toEqual([]);
});

test("a paused run catches up with its edits, and `settled` waits for that", async () => {
  for (const [model, step] of [
    ["crf", 12],
    ["auto", 20],
  ]) {
    const { run } = start(model, { step: 0 }, [{ step: 12, edit: pin }]);
    await run.settled();
    expect(run.progress.value).toMatchObject({ step, current: true });
  }
});

test("a crashed session is replaced with its edits, and the third crash is reported", async () => {
  const { run, engine } = start("crf", { play: true });
  await done(run);
  await run.edit(pin);
  await done(run);
  const before = await shown(run);
  engine.crash();
  await done(run);
  expect([await shown(run), run.notice.value]).toEqual([before, expect.stringContaining("intact")]);
  engine.crash();
  engine.crash();
  await expect(run.settled()).rejects.toMatchObject({ crashed: true });
});

test("a name outlasts edits and a new start", async () => {
  const { run } = start("crf", { step: 2 });
  run.annotate({ name: "Mine" });
  const edited = run.edit(pin);
  run.reset();
  await edited;
  await expect.poll(() => run.generation.value).toBe(2);
  expect(run.experiment.value).toMatchObject({ name: "Mine", edits: [{ step: 0, edit: pin }] });
});
