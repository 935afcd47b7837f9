// The engine cut down to what the first screen asks of it: see `home` in pkg.json.
import init from "../../pkg/engine.js";
import { serve } from "../engine/serve.ts";

serve(init({ module_or_path: new URL("../../pkg/home_bg.wasm", import.meta.url) }));
