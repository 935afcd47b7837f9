// npm test [-- --quick]: the Rust tests, then the browser tests on a fresh build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { ensureBrowser, ensureFirefox } from "./lib/browser.js";
import { ensureNpmPackages } from "./lib/install.js";
import { npmProgram, parseFlags, root, run } from "./lib/project.js";

/**
 * Runs a test runner with its output shown, and adds up the counts in its summary lines.
 * @param {string} name
 * @param {string[]} command
 * @param {RegExp} summaryLines
 */
async function runSuite(name, [program = "", ...args], summaryLines) {
  const runner = spawn(program, args, { cwd: root, stdio: ["inherit", "pipe", "inherit"] });
  let output = "";
  runner.stdout.on("data", (chunk) => {
    output += chunk;
    process.stdout.write(chunk);
  });
  const [status] = await once(runner, "close");
  const summary = stripVTControlCharacters(output).match(summaryLines)?.join("\n") ?? "";
  const count = (/** @type {string} */ outcome) =>
    [...summary.matchAll(new RegExp(`(\\d+) (?:${outcome})`, "g"))].reduce(
      (sum, [, n]) => sum + Number(n),
      0,
    );
  if (status !== 0) process.exitCode = 1;
  const counts = `${count("passed")} passed, ${count("failed")} failed, ${count("ignored|skipped")} skipped`;
  return `${name} tests: ${counts}${status === 0 ? "" : " (FAILED)"}`;
}

const { quick } = parseFlags({ quick: { type: "boolean" } });
ensureNpmPackages();
await ensureBrowser();
ensureFirefox();
run([process.execPath, "scripts/build.js", ...(quick ? ["--quick"] : [])]);

// `cargo test` also builds the command, which browser tests compare the page with.
const results = [
  await runSuite("Rust", ["cargo", "test", "--no-fail-fast"], /^test result: .*/gm),
  await runSuite("Browser", [...npmProgram("@playwright/test", "playwright"), "test"], /^ {2}\d+ [a-z]+.*/gm),
];
console.log(`\n${results.join("\n")}`);
