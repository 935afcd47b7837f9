import init from "../../pkg/engine.js";
import { serve } from "./serve.ts";

serve(init());
