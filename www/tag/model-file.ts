// The model file that was opened last. It is kept so that /tag/ has it after a reload, or when the playground leads there.
import { createStore, get, set } from "idb-keyval";

const store = createStore("twintag-tag", "model");
const key = "latest";

/** Whether a file says that it is a model, whatever its name. */
export const isModelFile = (file: Blob) =>
  file
    .slice(0, 200)
    .text()
    .then(
      (head) => /^\s*\{\s*"format"\s*:\s*"twintag-model"/.test(head),
      () => false,
    );

/** A copy is kept, since a browser may hold a chosen file only as its path. */
export const keepModelFile = async (file: File) =>
  set(key, { name: file.name, contents: await file.text() }, store);

export async function keptModelFile(): Promise<File | undefined> {
  const kept = await get(key, store).catch(() => undefined);
  return typeof kept?.contents === "string" ? new File([kept.contents], String(kept.name)) : undefined;
}
