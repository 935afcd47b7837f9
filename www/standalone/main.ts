// The playground inside an exported HTML file.
import { replaceWorker } from "../engine/spawn.ts";
import { mountPlayground } from "../playground/mount.tsx";
import { openers } from "../playground/registry.ts";
import { fromBase64, transform } from "../share/bytes.ts";
import { openMoment } from "../share/moment.ts";
import "../styles/site.css";
import "./standalone.css";

function unpack(id: string) {
  const text = document.getElementById(id)?.textContent ?? "";
  return transform(new Blob([fromBase64(text)]), new DecompressionStream("deflate"));
}

openers.push(async () => {
  const [moment, source, wasm] = await Promise.all([unpack("moment"), unpack("worker"), unpack("wasm")]);
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  replaceWorker(() => {
    // From a file, Chromium refuses a module worker; a classic one works.
    const worker = new Worker(address);
    worker.postMessage({ wasm });
    return worker;
  });
  // The run is replayed before the reader's eyes, and not only up to where it was.
  await openMoment({ ...JSON.parse(new TextDecoder().decode(moment)), step: undefined }, "This file");
  return true;
});
mountPlayground();
