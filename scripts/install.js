// Lets an npm script use the packages in a fresh clone.
import { ensureNpmPackages } from "./lib/install.js";

ensureNpmPackages();
