// Runs the commands and the JavaScript of the manual and of `--help`, on files made from the stories,
// and follows its links.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { manualFiles } from "../../scripts/lib/manual.js";
import { filesUnder, root } from "../../scripts/lib/project.js";
import { manualTopics } from "../../www/components/manual-topics.ts";
import { expect, expectAccessible, test, twintag, twintagPath } from "./support.ts";

const pages = [
  "README.md",
  "data/toy/README.md",
  ...filesUnder("docs").filter((file) => file.endsWith(".md")),
];
const read = (page: string) => readFileSync(join(root, page), "utf8");
const blocks = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);
const commandsIn = (text: string) =>
  text
    .replaceAll("\\\n", "")
    .match(/^ *(echo .*\| )?twintag (train|ask|tag|eval|pair|align|convert|reproduce) .*/gm) ?? [];

/** Contents for the files that examples name, by the pattern of the name. German stands in for any target. */
function samples(folder: string): [RegExp, string][] {
  const story = (language: string) => {
    const lines = read("data/toy/stories/01.txt")
      .split("\n")
      .filter((line) => line.startsWith(`${language} `));
    return lines.map((line) =>
      line
        .split(" ")
        .slice(1)
        .map((token) => token.split("/")),
    );
  };
  const [source, target] = [story("en"), story("de")];
  const conllu = (text) =>
    text
      .map(
        (words) =>
          `${words.map(([word, tag], i) => `${i + 1}\t${word}\t_\t${tag}${"\t_".repeat(6)}\n`).join("")}\n`,
      )
      .join("");
  const plain = (text) => text.map((words) => words.map(([word]) => word).join(" "));
  const pairs = (format) =>
    plain(source)
      .map((line, i) => format(line, plain(target)[i], i))
      .join("\n");
  const unit = (en, sv) =>
    `<tu><tuv xml:lang="en"><seg>${en}</seg></tuv><tuv xml:lang="sv"><seg>${sv}</seg></tuv></tu>`;
  const usfm = (text) =>
    `\\id MAT\n\\c 1\n${plain(text)
      .map((line, i) => `\\v ${i + 1} ${line}\n`)
      .join("")}`;
  const [model, project] = [join(folder, "sample.model"), join(folder, "sample.project")];
  twintag([
    "train",
    "--model=bilingual-hmm",
    "--toy=en,de",
    "--iterations=5",
    "--warm-up=0",
    "--save",
    model,
    "--save-project",
    project,
  ]);
  return [
    [/\.model/, readFileSync(model, "utf8")],
    [/\.twintag\.json$/, readFileSync(project, "utf8")],
    [/^(en|ewt).*\.conllu$/, conllu(source)],
    [/\.conllu$/, conllu(target)],
    [/^pairs/, pairs((en, sv) => `${en} ||| ${sv}`)],
    [/^en-.*\.tsv$/, pairs((en, sv) => `${en}\t${sv}`)],
    [/\.tsv$/, read("data/toy/dictionaries/de.tsv").replaceAll(" ", "\t")],
    [/\.tmx$/, `<tmx version="1.4"><header srclang="en"/><body>${pairs(unit)}</body></tmx>`],
    [/^en\.usfm$/, usfm(source)],
    [/\.usfm$/, usfm(target)],
    [/\.wa$/, pairs((_en, _sv, i) => `${i + 1} 1 1 S`)],
    [/\.jsonl$/, '{"word": "hund", "pos": "noun", "lang_code": "sv", "lang": "Swedish"}'],
    [/^en.*\.txt$/, plain(source).join("\n")],
    [/\.txt$/, plain(target).join("\n")],
  ];
}

test("every command of the manual and of the help runs", async ({ browserName: _ }, info) => {
  test.slow();
  const folder = info.outputPath("files");
  mkdirSync(folder, { recursive: true });
  const contents = samples(folder);
  const help = ["", "train", "ask", "tag", "eval", "pair", "align", "convert", "reproduce"].map((name) =>
    twintag([name, "--help"].filter(Boolean)),
  );
  const commands = [...pages.flatMap((page) => blocks(page, "sh")), ...help].flatMap(commandsIn);
  expect(commands.length).toBeGreaterThan(20);

  // Files that an earlier command wrote are left for the next.
  for (const command of new Set(commands)) {
    for (const name of command.replace(/#.*/, "").match(/[\w.-]+\.[a-z]+\b/g) ?? []) {
      const content = contents.find(([pattern]) => pattern.test(name))?.[1];
      if (content && !existsSync(join(folder, name))) writeFileSync(join(folder, name), content);
    }
    const env = { ...process.env, PATH: dirname(twintagPath) + delimiter + process.env.PATH };
    // Full-length training would take minutes, and the papers' corpora are not here.
    const isLong = / train /.test(command) && !command.includes("--iterations");
    const short = isLong ? command.replace(" train ", " train --iterations 5 ") : command;
    const { status, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", short], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
    expect.soft(status, `${command}\n${stderr}`).toBe(command.includes(" reproduce ") ? 1 : 0);
  }
});

test("the manual's JavaScript runs", ({ browserName: _ }, info) => {
  // Inside the checkout, where "twintag" names this package.
  const folder = info.outputPath("files");
  mkdirSync(folder, { recursive: true });
  twintag(["train", "--toy=en,de", "--save", join(folder, "k-iche.model.json")]);
  const programs = pages.flatMap((page) => blocks(page, "js"));
  expect(programs.length).toBeGreaterThan(1);
  for (const input of programs) {
    const printed = execFileSync(process.execPath, ["--input-type=module"], {
      cwd: folder,
      input,
      encoding: "utf8",
    });
    expect(printed).toMatch(/NOUN|VERB/);
  }
});

test("the manual's links lead to files", () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, path]) => join(dirname(page), path)),
  );
  expect(links.filter((path) => !existsSync(join(root, path)))).toEqual([]);
});

test("every link to the site's manual, and within it, leads to its page and heading", async ({
  page,
  siteUrl,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  const wanted = Object.values(manualTopics).map((place) => `${siteUrl}manual/${place}`);
  const found = new Set<string>();
  for (const route of manualFiles().keys()) {
    await page.goto(route);
    const { links, ids, overflow } = await page.evaluate(() => ({
      links: Array.from(document.querySelectorAll<HTMLAnchorElement>("main a"), (link) => link.href),
      ids: Array.from(document.querySelectorAll("[id]"), ({ id }) => id),
      overflow: document.documentElement.scrollWidth - innerWidth,
    }));
    expect(overflow, route).toBeLessThanOrEqual(0);
    expect(
      await page.locator("img").evaluateAll((all) => all.every((image) => image.naturalWidth > 0)),
      route,
    ).toBe(true);
    wanted.push(...links.filter((link) => link.startsWith(new URL(siteUrl).origin)));
    for (const anchor of ["", ...ids.map((id) => `#${id}`)]) found.add(siteUrl + route + anchor);
  }
  expect(wanted.filter((link) => !found.has(decodeURI(link)))).toEqual([]);

  await page.goto("tag/");
  const opened = page.waitForEvent("popup");
  await page.getByRole("link", { name: "About this page" }).click();
  await expect((await opened).locator(":target")).toHaveText("Tagging new text");
  await expectAccessible(await opened);
});
