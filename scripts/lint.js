// npm run lint: the formatters' checks and the linters, on all code.
import { ensureNpmPackages } from "./lib/install.js";
import { attempt, fail, npmProgram, settings } from "./lib/project.js";
import { ensurePython } from "./lib/python.js";

const clippy = (/** @type {string[]} */ ...flags) => [
  "cargo",
  "clippy",
  "--locked",
  ...flags,
  "--",
  "-Dwarnings",
];

ensureNpmPackages();
const python = ensurePython("lint", "benches/requirements-lint.txt");
const checks = [
  [python, "-m", "ruff", "format", "--check", "benches"],
  [python, "-m", "ruff", "check", "benches"],
  [python, "-m", "mypy", "--config-file=benches/pyproject.toml", "benches"],
  [...npmProgram("@biomejs/biome", "biome"), "check", "--error-on-warnings"],
  [process.execPath, "scripts/layers.js"],
  ["cargo", "fmt", "--all", "--check"],
  clippy("--workspace", "--all-targets", "--features=textbook"),
  ...Object.values(settings.modules).map(({ features }) =>
    clippy("--lib", "--no-default-features", `--features=${features.join(",")}`),
  ),
  ["cargo", "rustdoc", "--locked", "--lib", "--", "-Dwarnings"],
];
const failed = checks.filter((check) => !attempt(check));
if (failed.length > 0)
  fail(`these checks failed:\n${failed.map((check) => `  ${check.join(" ")}`).join("\n")}`);
