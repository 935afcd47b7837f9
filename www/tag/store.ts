// The state of /tag/: a tagger, a text, and what has come of the two.
import { batch, signal } from "@preact/signals";
import { type Remote, wrap } from "comlink";
import { doubtfulBelow } from "../components/tagged-word.tsx";
import { type Refusal, toRefusal, unloaded } from "../engine/refusal.ts";
import * as storage from "../storage/storage.ts";
import { isModelFile, keepModelFile, keptModelFile } from "./model-file.ts";
import type { TagApi } from "./worker.ts";

export interface Tagger {
  name: string;
  from: "file" | "work";
  /** Gives the contents of its model file. */
  load: () => Promise<Blob>;
}

export type Result = Awaited<ReturnType<TagApi["tag"]>> & { name: string };

export const taggers = signal<Tagger[]>([]);
export const tagger = signal<Tagger>();
/** The files of the latest drop, or the pasted text. */
export const texts = signal<File[]>([]);
export const text = signal<File>();
/** Whether the text is running text, whose sentences have yet to be found. */
export const prose = signal(false);
export const result = signal<Result>();
export const activity = signal<string>();
export const refusal = signal<Refusal>();

/** A worker, and the tagger that it holds. */
let connection: { worker: Worker; api: Remote<TagApi>; failed: Promise<never>; holds?: Tagger } | undefined;

function connect() {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const failed = new Promise<never>((_, fail) => {
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      fail(unloaded);
    });
  });
  return { worker, api: wrap<TagApi>(worker), failed };
}

/** Fails with a `Refusal`. A worker that has crashed is given up, and the next request starts another. */
export async function ask<Answer>(request: (api: Remote<TagApi>) => Promise<Answer>): Promise<Answer> {
  connection ??= connect();
  const { api, failed, worker } = connection;
  return Promise.race([request(api), failed]).catch((error) => {
    const refused = toRefusal(error);
    if (refused.crashed) {
      worker.terminate();
      connection = undefined;
    }
    throw refused;
  });
}

async function tagWith(chosen: Tagger, file: File | undefined): Promise<Result | undefined> {
  // Saved work may have to be trained, which can wait until there is a text.
  if (!file && chosen.from === "work") return undefined;
  if (connection?.holds !== chosen) {
    activity.value = `Opening ${chosen.name}…`;
    const model = await chosen.load();
    if (connection) connection.holds = undefined;
    await ask((api) => api.openModel(model, chosen.name));
    if (connection) connection.holds = chosen;
    // Where storage is not available, the model is only not remembered.
    if (model instanceof File) keepModelFile(model).catch(() => {});
  }
  if (!file) return undefined;
  activity.value = `Tagging ${file.name}…`;
  return { ...(await ask((api) => api.tag(file, file.name, prose.peek(), doubtfulBelow))), name: file.name };
}

/** Brings the result up to the tagger and the text. Choices that are made meanwhile are taken up afterwards. */
export async function refresh() {
  const [chosen, file, isProse] = [tagger.peek(), text.peek(), prose.peek()];
  if (!chosen || activity.peek()) return;
  batch(() => {
    result.value = undefined;
    refusal.value = undefined;
    activity.value = "Starting…";
  });
  const outcome = await tagWith(chosen, file).catch(toRefusal);
  activity.value = undefined;
  if (chosen !== tagger.peek() || file !== text.peek() || isProse !== prose.peek()) refresh();
  else if (outcome && "problem" in outcome) refusal.value = outcome;
  else result.value = outcome;
}

export function choose(change: { tagger?: Tagger; text?: File }) {
  tagger.value = change.tagger ?? tagger.peek();
  text.value = change.text ?? text.peek();
  refresh();
}

const fromFile = (file: File): Tagger => ({ name: file.name, from: "file", load: async () => file });

/** Takes models and texts alike, and tells them apart by their contents. */
export async function addFiles(files: File[], isProse = false) {
  const areModels = await Promise.all(files.map(isModelFile));
  const models = files.filter((_, place) => areModels[place]).map(fromFile);
  const others = files.filter((_, place) => !areModels[place]);
  for (const file of others) {
    const head = await file
      .slice(0, 200)
      .text()
      .catch(() => "");
    if (!/"format"\s*:\s*"twintag-project"/.test(head)) continue;
    const cure = "Open it in the playground. Its tagger is then listed here.";
    refusal.value = { file: file.name, problem: "It is a project, and not a model or a text.", cure };
    return;
  }
  const isReplaced = (old: Tagger) => old.from === "file" && models.some(({ name }) => name === old.name);
  taggers.value = [...models, ...taggers.peek().filter((old) => !isReplaced(old))];
  if (others.length > 0) {
    texts.value = others;
    prose.value = isProse;
  }
  choose({ tagger: models[0], text: others[0] });
}

/** Lists the taggers of "My work" and the model file of last time. `#model` prefers the file. */
export async function findTaggers() {
  const [works, file] = await Promise.all([storage.list().catch(() => []), keptModelFile()]);
  const fromWork = (work: storage.Work): Tagger => ({
    name: `${work.title}, ${new Date(work.savedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}`,
    from: "work",
    load: async () => new Blob([await (await import("../storage/open-tagger.ts")).openTagger(work)]),
  });
  const [own, files] = [
    works.filter(({ id }) => id !== "example").map(fromWork),
    file ? [fromFile(file)] : [],
  ];
  const found = location.hash === "#model" ? [...files, ...own] : [...own, ...files];
  taggers.value = [...taggers.peek(), ...found];
  if (!tagger.peek()) choose({ tagger: found[0] });
}
