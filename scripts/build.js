// npm run build [-- --quick]: the wasm, then the page, into dist/.
import { checkBudget } from "./lib/budget.js";
import { ensureNpmPackages } from "./lib/install.js";
import { npmProgram, parseFlags, run } from "./lib/project.js";
import { buildWasm } from "./lib/wasm.js";

const { quick } = parseFlags({ quick: { type: "boolean" } });
ensureNpmPackages();
buildWasm({ quick });
run([...npmProgram("vite", "vite"), "build", "--logLevel=warn"]);
// Quick wasm is not optimised, so its size says nothing.
if (!quick) checkBudget();
