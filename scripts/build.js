// npm run build [-- --quick]: the wasm into pkg/, the page into dist/, the package's module into lib/.
import { ensureNpmPackages } from "./lib/install.js";
import { npmProgram, parseFlags, run } from "./lib/project.js";
import { buildWasm } from "./lib/wasm.js";

const { quick } = parseFlags({ quick: { type: "boolean" } });
ensureNpmPackages();
buildWasm({ quick });
run([...npmProgram("vite", "vite"), "build", "--logLevel=warn"]);
run([...npmProgram("typescript", "tsc"), "--project", "www/api"]);
