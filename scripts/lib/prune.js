// Cuts from a wasm module what will never run, so that wasm-opt can drop all that only it needed.
import { readFileSync, writeFileSync } from "node:fs";

/** A panic is only ever seen as a trap, so its message need not be worded. Every check stays. */
const panics = [
  "^core::panicking::",
  "^core::.*(_fail|_failed|::panic_\\w+)$",
  "^alloc::raw_vec::(handle_error|capacity_overflow)$",
];

/**
 * A function's path in Rust, without the escapes and hashes that compilers add.
 * @param {string} name
 */
const rustPath = (name) =>
  name
    .replace(/\\([0-9a-f]{2})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\[[0-9a-f]+\]|::h[0-9a-f]{16}.*/g, "");

/**
 * @param {string} input a module that still has its functions' names
 * @param {string} output
 * @param {{ exports?: string[], unused?: string[] }} cut patterns of the exports to keep, and of functions
 *   that are to trap
 */
export async function prune(input, output, { exports = [""], unused = [] } = {}) {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(readFileSync(input));
  const [kept, trapping] = [new RegExp(exports.join("|")), new RegExp([...panics, ...unused].join("|"))];
  for (let index = module.getNumExports() - 1; index >= 0; index--) {
    const { name } = binaryen.getExportInfo(module.getExportByIndex(index));
    if (!kept.test(name)) module.removeExport(name);
  }
  // binaryen's types put this on the module, where it is not.
  const { setBody } = Reflect.get(binaryen, "Function");
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const routine = module.getFunctionByIndex(index);
    if (trapping.test(rustPath(binaryen.getFunctionInfo(routine).name)))
      setBody(routine, module.unreachable());
  }
  writeFileSync(output, module.emitBinary());
  module.dispose();
}
