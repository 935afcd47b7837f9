import { render } from "preact";
import { toRefusal } from "../engine/refusal.ts";
import { Playground } from "./playground.tsx";
import { dialogs, openers } from "./registry.ts";
import { dialog, notify, openDialog, redo, run, undo } from "./store.ts";

function followAddress() {
  const id = location.hash.slice(1);
  if (Object.hasOwn(dialogs, id)) openDialog(id);
}

function undoByKey(event: KeyboardEvent) {
  const typing = (event.target as Element).matches("textarea, input:not([type=range], [type=checkbox])");
  if (!(event.ctrlKey || event.metaKey) || event.altKey || typing || dialog.peek()) return;
  const key = event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

async function openFirstExperiment(untried = openers) {
  for (const [index, open] of untried.entries()) {
    try {
      if (await open()) return;
    } catch (error) {
      const message = toRefusal(error);
      const retry = { label: "Try again", run: () => openFirstExperiment(untried.slice(index)) };
      notify({ id: "opening", message, action: message.crashed ? retry : undefined });
      // The work is sound, so the example must not take its place.
      if (message.crashed) return;
    }
  }
  run.play();
}

/** Draws the playground in `#playground`, and runs the registry's openers. */
export function mountPlayground() {
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", undoByKey);
  followAddress();
  openFirstExperiment();
  const root = document.getElementById("playground");
  // Starting the modules and the first layout would together make one long task.
  if (root) setTimeout(() => render(<Playground />, root));
}
