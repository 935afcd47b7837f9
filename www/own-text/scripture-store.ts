// From a language's name to a tagger, by way of its scripture.
import { effect, signal } from "@preact/signals";
import { closeDialog, dialog, openDialog, run } from "../playground/store.ts";
import { downloadFiles, downloading, downloadRefusal } from "./download.ts";
import { catalogueUrl, english, readCatalogue, type Translation, textUrl } from "./ebible.ts";
import type { Input, Reading } from "./input.ts";
import { addInputs, failure, inputs, reading, trainedOn } from "./input-store.ts";
import { chosenHoldout, chosenModel, train } from "./train.ts";

export const catalogue = signal<Translation[]>();

export async function loadCatalogue() {
  if (catalogue.peek() || downloading.peek()) return;
  const [file] = (await downloadFiles([catalogueUrl])) ?? [];
  if (!file) return;
  const translations = readCatalogue(await file.text());
  if (translations.length > 0) catalogue.value = translations;
  else {
    downloadRefusal.value = {
      file: file.name,
      problem: "It lists no translations.",
      cure: "Try again later.",
    };
  }
}

/** The reading of these inputs, or nothing if it fails or the user cancels. */
function readingOf(wanted: Input[]): Promise<Reading | undefined> {
  return new Promise((resolve) => {
    const stop = effect(() => {
      const areIn = (list: { key: number }[] = []) =>
        wanted.every(({ key }) => list.some((own) => own.key === key));
      const isRead = areIn(reading.value?.files);
      if (!isRead && areIn(inputs.value) && !failure.value) return;
      resolve(isRead ? reading.value : undefined);
      queueMicrotask(() => stop());
    });
  });
}

/** Downloads a translation and the English, and trains. Nothing changes until both have arrived. */
export async function learnFrom({ id, language, credit }: Translation, newTestament: boolean) {
  const [target, source] = (await downloadFiles([textUrl(id), textUrl(english.id)])) ?? [];
  if (!target || !source) {
    const refusal = downloadRefusal.peek();
    if (refusal?.file === `${id}.txt` && refusal.problem.includes("404")) {
      const problem = "The catalogue lists this translation, but the corpus has no file for it.";
      downloadRefusal.value = { ...refusal, problem, cure: "Choose another translation." };
    }
    return;
  }
  const common = { format: "ebible" } as const;
  addInputs(
    [
      {
        name: target.name,
        blob: target,
        options: { ...common, role: "target", language, credit },
        origin: "gallery",
      },
      {
        name: source.name,
        blob: source,
        options: { ...common, role: "source", language: "English", credit: english.credit },
        origin: "gallery",
      },
    ],
    ({ key, origin }) => origin === "gallery" || trainedOn.peek().includes(key),
    { newTestament },
  );
  const all = inputs.peek();
  const read = await readingOf(all);
  // Someone who has closed the dialog is at other work, and finds the files there later.
  if (!dialog.peek() || inputs.peek().length === 0) return;
  const former = run.generation.peek();
  // Files of the user's own, laid out before, need a look first.
  if (read?.ready && all.length === 2) {
    [chosenModel.value, chosenHoldout.value] = [undefined, undefined];
    await train();
  }
  if (dialog.peek() !== "scripture") return;
  if (run.generation.peek() === former) openDialog("own-text");
  else closeDialog();
}
