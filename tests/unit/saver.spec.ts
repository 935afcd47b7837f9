// Where autosave puts each state, on storage that lives in memory.
import { expect, test } from "@playwright/test";
import { exampleId, Saver } from "../../www/storage/saver.ts";

function memory() {
  const store = { works: new Map(), corpora: new Map(), writes: 0, corpusWrites: 0, isFull: false };
  const write = async (work, corpus, expected) => {
    if (store.isFull) throw new Error("full");
    if (expected !== "any" && store.works.get(work.id)?.revision !== expected) return false;
    store.writes += 1;
    store.works.set(work.id, work);
    if (corpus) store.corpora.set(work.id, corpus);
    store.corpusWrites += corpus ? 1 : 0;
    return true;
  };
  return { store, tab: () => new Saver(write) };
}

const own = (name = "Hausa") => ({ corpus: { data: { target: { name } } } });
const edited = (experiment, word) => ({
  ...experiment,
  edits: [...(experiment.edits ?? []), { step: 0, edit: { kind: "entry", side: 0, word, tags: [] } }],
});
const words = (work) => work.edits?.map(({ edit }) => edit.word) ?? [];

test("the example becomes a work of its own at the first edit", async () => {
  const { store, tab } = memory();
  const [saver, experiment] = [tab(), { corpus: { toy: { target: "sr", sources: [] } } }];
  expect((await saver.save({ experiment }, 1)).slot.id).toBe(exampleId);
  const { slot } = await saver.save({ experiment: edited(experiment, "a") }, 1);
  await saver.save({ experiment: { ...experiment } }, 2);
  expect([words(store.works.get(slot.id)), words(store.works.get(exampleId))]).toEqual([["a"], []]);
});

test("of quick edits only the last is written, and the corpus only when it grows", async () => {
  const { store, tab } = memory();
  const [saver, first] = [tab(), own()];
  const states = [first, edited(first, "a"), edited(edited(first, "a"), "b")];
  await saver.save({ experiment: first }, 1);
  await Promise.all(states.map((experiment) => saver.save({ experiment }, 1)));
  expect([...store.works.values()].map(words)).toEqual([["a", "b"]]);
  expect([store.writes, store.corpusWrites]).toEqual([2, 1]);

  const grown = { ...states[2], ...own("More Hausa") };
  const { slot } = await saver.save({ experiment: grown }, 1, true);
  expect([store.works.size, store.corpora.get(slot.id)]).toEqual([1, grown.corpus]);
});

test("a work that is set aside keeps the edit that was still waiting", async () => {
  const { store, tab } = memory();
  const saver = tab();
  const states = [edited(own(), "a"), edited(own("Wolof"), "b")];
  await Promise.all(states.map((experiment, opened) => saver.save({ experiment }, opened)));
  expect([...store.works.values()].map(words)).toEqual([["a"], ["b"]]);
});

test("a tab that finds its work changed goes on in a whole copy", async () => {
  const { store, tab } = memory();
  const [first, second, experiment] = [tab(), tab(), own()];
  const { id } = (await first.save({ experiment }, 1)).slot;
  const read = { ...experiment };
  second.adopt(read, store.works.get(id));
  await second.save({ experiment: read }, 1);
  await second.save({ experiment: edited(read, "second") }, 1);

  expect((await first.save({ experiment, step: 5 }, 1)).isCopy).toBe(false);
  const { slot, isCopy } = await first.save({ experiment: edited(experiment, "first") }, 1);
  expect([isCopy, words(store.works.get(id)), words(store.works.get(slot.id))]).toEqual([
    true,
    ["second"],
    ["first"],
  ]);
  expect(store.corpora.get(slot.id)).toBe(experiment.corpus);
});

test("after a failed write the next one stores everything", async () => {
  const { store, tab } = memory();
  const [saver, experiment] = [tab(), own()];
  store.isFull = true;
  await expect(saver.save({ experiment }, 1)).rejects.toThrow("full");
  store.isFull = false;
  const { slot } = await saver.save({ experiment: edited(experiment, "a") }, 1);
  expect([store.corpora.get(slot.id), words(store.works.get(slot.id))]).toEqual([experiment.corpus, ["a"]]);
});
