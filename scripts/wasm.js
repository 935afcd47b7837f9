// npm run wasm [-- --only MODULE] [-- --quick]
import { fail, parseFlags } from "./lib/project.js";
import { buildWasm, modules } from "./lib/wasm.js";

const { only, quick } = parseFlags({ only: { type: "string" }, quick: { type: "boolean" } });
const names = modules.filter((name) => only === undefined || name === only);
if (names.length === 0) fail(`there is no module "${only}". Choose ${modules.join(" or ")}.`);
buildWasm({ names, quick });
