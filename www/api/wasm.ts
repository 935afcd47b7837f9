// Loads each wasm module once, in a page, a worker or Node.
import * as engine from "../../pkg/engine.js";
import * as reader from "../../pkg/reader.js";

type Init = (options: { module_or_path: URL | BufferSource }) => Promise<unknown>;

/** Node cannot fetch a file. Its module is asked for in a way that bundlers leave alone. */
function loader<Module extends { default: Init }>(module: Module, address: () => URL) {
  let loaded: Promise<unknown> | undefined;
  return async (): Promise<Module> => {
    const url = address();
    const files = url.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs") : undefined;
    loaded ??= module.default({ module_or_path: files?.readFileSync(url) ?? url }).catch((error) => {
      loaded = undefined;
      throw error;
    });
    await loaded;
    return module;
  };
}

export const loadEngine = loader(engine, () => new URL("../../pkg/engine_bg.wasm", import.meta.url));
export const loadReader = loader(reader, () => new URL("../../pkg/reader_bg.wasm", import.meta.url));
