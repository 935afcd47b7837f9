// Takes files that are dropped anywhere on the playground. All else of own text is loaded on demand.
import { watchFileDrops } from "../components/file-drops.ts";
import { notify, openDialog } from "../playground/store.ts";
import "./drop.css";

const unreachable = {
  problem: "The part of the page that reads files could not be loaded.",
  cure: "Check the connection, and reload the page.",
};

async function take(files: File[]) {
  const inputStore = await import("./input-store.ts").catch(() =>
    notify({ id: "own-text", message: unreachable }),
  );
  if (await inputStore?.addFiles(files)) openDialog("own-text");
}

/** An opener that only starts to listen. */
export async function watchDrops(): Promise<boolean> {
  watchFileDrops(take);
  return false;
}
