// The engine's worker. One of its messages is the wasm, as a module or as bytes.
import init from "../../pkg/engine.js";
import { serve } from "./serve.ts";

serve(
  new Promise((resolve) => {
    addEventListener("message", (event) => {
      if (!("wasm" in event.data)) return;
      event.stopImmediatePropagation();
      resolve(init({ module_or_path: event.data.wasm }));
    });
  }),
);
