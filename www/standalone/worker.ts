// The engine's worker inside an exported HTML file: its first message is the wasm.
import init from "../../pkg/engine.js";
import { serve } from "../engine/serve.ts";

serve(
  new Promise((resolve) => {
    const receive = (event: MessageEvent) => {
      event.stopImmediatePropagation();
      resolve(init({ module_or_path: event.data.wasm }));
    };
    addEventListener("message", receive, { once: true });
  }),
);
