// Damaged links, views and figure states. FUZZ_SECONDS and FUZZ_FROM work as in tests/fuzz/main.rs.
import { hash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { root } from "../../scripts/lib/project.js";
import { decodeLink } from "../../www/share/link.ts";
import { answered, trackRequests } from "./answers.ts";
import { contentOf, fragmentOf, small } from "./links.ts";
import { expect, test } from "./support.ts";

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const odd = [
  null,
  true,
  -1,
  0,
  0.5,
  1,
  2,
  7,
  1e9,
  1e308,
  "",
  "__proto__",
  "x".repeat(5000),
  [],
  [null],
  [[]],
  {},
];

/** Draws whole numbers below a limit. */
type Dice = (end: number) => number;

/** Tries a few cases, or as many as there is time for. A case is made from its number alone. */
async function fuzz(few: number, attempt: (dice: Dice, number: number) => Promise<void>) {
  test.setTimeout(test.info().timeout + seconds * 1000);
  const [first, end] = [Number(process.env.FUZZ_FROM ?? 0), Date.now() + seconds * 1000];
  let number = first;
  for (; seconds ? Date.now() < end : number < first + few; number++) {
    let draws = 0;
    const dice: Dice = (end) =>
      hash("sha1", `${number} ${draws++}`, "buffer").readUInt32BE() % Math.max(end, 1);
    await attempt(dice, number).catch((cause) => Promise.reject(new Error(`case ${number}`, { cause })));
  }
  if (seconds) console.log(`${test.info().title}: ${number - first} cases`);
}

/** A copy with one part replaced, most often by a value of its own kind. */
function spoil(value: unknown, dice: Dice): unknown {
  const parts = Object.entries(typeof value === "object" ? (value ?? {}) : {});
  if (parts.length === 0 || dice(8) === 0) {
    const choices = dice(4) === 0 ? odd : odd.filter((other) => typeof other === typeof value);
    return choices[dice(choices.length)];
  }
  const chosen = dice(parts.length);
  const changed = parts.map(([name, part], place) => [name, place === chosen ? spoil(part, dice) : part]);
  return Array.isArray(value) ? changed.map(([, part]) => part) : Object.fromEntries(changed);
}

test("a link is read or refused", () =>
  fuzz(300, async (dice) => {
    const cut = (bytes: Buffer) => {
      const at = dice(bytes.length);
      return Buffer.concat([bytes.subarray(0, at), Buffer.of(dice(256)), bytes.subarray(at + dice(3) ** 5)]);
    };
    const shared = { experiment: small("crf"), step: 3 };
    const fragments = [
      fragmentOf(spoil(shared, dice)),
      cut(Buffer.from(fragmentOf(shared))).toString(),
      `v1.${cut(deflateSync(JSON.stringify(shared))).toString("base64url")}`,
      `v1.${deflateSync(cut(Buffer.from(JSON.stringify(shared)))).toString("base64url")}`,
      `v1.${deflateSync("[".repeat(10 ** dice(6))).toString("base64url")}`,
    ];
    const outcome = await decodeLink(fragments[dice(fragments.length)] ?? "").catch((refusal) => refusal);
    expect(outcome.cure ?? outcome.experiment).toBeTruthy();
  }));

test("any stored view shows a sentence", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("playground/");
  const tabs = page.getByRole("tab");
  await expect(tabs.first()).toBeVisible();
  const panels = await tabs.evaluateAll((all) => all.map((tab) => tab.id.replace("tab-", "")));
  await fuzz(10, async (dice) => {
    const [layout, panel] = [["arcs", "matrix", "lattice"][dice(3)], panels[dice(panels.length)]];
    const view = { sentence: 3, word: { side: dice(2), position: 1 }, layout, source: 1, panel };
    const experiment = small(["crf", "bilingual-hmm", "em-hmm"][dice(3)] ?? "");
    const moment = { experiment, step: dice(3) ? 2 : spoil(2, dice), view: spoil(spoil(view, dice), dice) };
    await page.evaluate((hash) => Object.assign(location, { hash }) && undefined, fragmentOf(moment));
    await page.waitForFunction(() => location.hash === "");
    await expect(page.locator(".run-progress")).toContainText(/step \d/i);
    await expect(page.locator(".drawing")).not.toContainText("Reading the text");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
});

test("a figure shows any state, or offers to start afresh", async ({ page }) => {
  const figures = readdirSync(join(root, "www/explainers"), { recursive: true, encoding: "utf8" })
    .filter((path) => /^[\w-]+\Wfigures\W[\w-]+\.tsx$/.test(path))
    .map((path) => path.replace(/\Wfigures\W/, "/").replace(".tsx", ""))
    .sort();
  await trackRequests(page);
  const initial = new Map<string, unknown>();
  const show = (figure: string, state: unknown, visit: string) =>
    page.goto(`embed/?controls=all&visit=${visit}#${fragmentOf({ figure, state })}`);
  await fuzz(3, async (dice, number) => {
    const figure = figures[number % figures.length] ?? "";
    if (!initial.has(figure)) {
      await show(figure, undefined, "first");
      await page.getByRole("button", { name: "Share or embed" }).click();
      const link = page.getByRole("textbox", { name: "Link" });
      await expect(link).toHaveValue(/#v1/);
      initial.set(figure, contentOf(await link.inputValue()).state);
    }
    const state = spoil(spoil(initial.get(figure), dice), dice);
    await show(figure, state, String(number));
    const wayOn = page.getByRole("button", { name: /^(Share or embed|Reset)$/ }).first();
    await expect(wayOn, `${figure} ${JSON.stringify(state).slice(0, 200)}`).toBeVisible();
    // Some faults come only with the engine's first answers.
    await answered(page);
    await expect(wayOn).toBeVisible();
  });
});
