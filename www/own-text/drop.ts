// Takes files that are dropped anywhere on the playground. All else of own text is loaded on demand.
import { notify, openDialog } from "../playground/store.ts";
import "./drop.css";

const unreachable = {
  problem: "The part of the page that reads files could not be loaded.",
  cure: "Check the connection, and reload the page.",
};

const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

async function take(files: File[]) {
  const inputStore = await import("./input-store.ts").catch(() => notify({ id: "own-text", message: unreachable }));
  if (await inputStore?.addFiles(files)) openDialog("own-text");
}

/** An opener that only starts to listen. */
export async function watchDrops(): Promise<boolean> {
  // Every element that a drag crosses reports its own entering and leaving.
  let depth = 0;
  const setDepth = (next: number) => {
    depth = Math.max(0, next);
    document.body.classList.toggle("dropping", depth > 0);
  };
  addEventListener("dragenter", (event) => hasFiles(event) && setDepth(depth + 1));
  addEventListener("dragleave", (event) => hasFiles(event) && setDepth(depth - 1));
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("pointermove", () => depth > 0 && setDepth(0));
  addEventListener("drop", (event) => {
    setDepth(0);
    if (!hasFiles(event)) return;
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  });
  return false;
}
