import { effect } from "@preact/signals";
import { mountPlayground } from "../playground/mount.tsx";
import { openers } from "../playground/registry.ts";
import { run } from "../playground/store.ts";
import { playgroundAddress } from "../share/addresses.ts";
import type { Moment } from "../share/link.ts";
import { openMoment, presentMoment } from "../share/moment.ts";

/** Shows a shared playground, or the example. With no controls to start it, it plays by itself. */
export async function showPlayground(moment: Moment | undefined, plays: boolean) {
  if (moment) {
    await openMoment(plays ? { ...moment, step: undefined } : moment, "The link");
    openers.push(async () => true);
  }
  mountPlayground();
  const credit = document.querySelector<HTMLAnchorElement>(".embed-credit a");
  effect(() => {
    const [experiment, { view }] = [run.experiment.value, presentMoment()];
    playgroundAddress(experiment, undefined, view).then((address) => credit?.setAttribute("href", address));
  });
}
