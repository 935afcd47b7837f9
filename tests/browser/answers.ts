// Waits for the engine's answers, for tests that cannot know what the page will show of them.
import type { Page } from "@playwright/test";

/** Keeps count, in the page, of the requests that its workers have not answered. Call it before `goto`. */
export async function trackRequests(page: Page) {
  await page.addInitScript(() => {
    const traffic = { open: new Map<string, Worker>(), asked: [] as string[] };
    Object.assign(globalThis, { traffic });
    globalThis.Worker = class extends Worker {
      constructor(...args: ConstructorParameters<typeof Worker>) {
        super(...args);
        this.addEventListener("message", ({ data }) => traffic.open.delete(data?.id));
      }

      // A message of Comlink's: `call(session, method, args)` names its method second.
      override postMessage(message, transfer) {
        const [name] = message?.path ?? [];
        const method = name === "call" ? message.argumentList[1].value : name;
        if (method) {
          traffic.open.set(message.id, this);
          traffic.asked.push(method);
        }
        super.postMessage(message, transfer);
      }

      override terminate() {
        for (const [id, worker] of traffic.open) if (worker === this) traffic.open.delete(id);
        super.terminate();
      }
    };
  });
}

/**
 * Waits until every kind of request that the page has made, or makes on the strength of an answer, has been
 * answered and drawn. A run that trains on keeps asking the same things, so repeats are not waited for.
 */
export async function answered(page: Page) {
  await page.evaluate(async () => {
    const { open, asked } = Reflect.get(globalThis, "traffic");
    // Effects, which send the requests, run after a frame has been painted.
    const drawn = async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    };
    const seen = new Set(asked.splice(0));
    for (let known = -1; known < seen.size; ) {
      known = seen.size;
      await drawn();
      for (const id of [...open.keys()]) while (open.has(id)) await drawn();
      await drawn();
      for (const method of asked.splice(0)) seen.add(method);
    }
  });
}
