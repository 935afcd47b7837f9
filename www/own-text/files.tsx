// Step 2: how each file was understood, and the first pairs that came of it.

import { useEffect, useState } from "preact/hooks";
import type { FileOptions, Format, Role } from "../../pkg/reader.js";
import { Check } from "../components/controls.tsx";
import { formatList, isRightToLeft, plural } from "../components/format.ts";
import { Icon, IconButton } from "../components/icon.tsx";
import { ManualLink } from "../components/manual-link.tsx";
import { Problem } from "../components/problem.tsx";
import { Tag } from "../components/tag.tsx";
import { Corrections } from "./corrections.tsx";
import { Select } from "./fields.tsx";
import { Credit } from "./gallery.tsx";
import type { Input, InputReport, Reading } from "./input.ts";
import { correct, inputs, options, reading, removeInputs, setOptions, trainedOn } from "./input-store.ts";
import { languageName } from "./names.ts";
import { treebanks } from "./treebanks.ts";

const roles: Record<Role, string> = {
  parallel: "Text with its translation",
  target: "Text to learn",
  source: "Translation",
  dictionary: "Dictionary",
  links: "Word links",
  sourceDictionary: "Translation’s dictionary",
  treebank: "Translation’s treebank",
  examples: "Tagged examples",
  untranslated: "More text, with no translation",
  clusterText: "More text, for word groups",
  tagMap: "Tag map",
  references: "Verse references",
  unused: "Not used",
};
const roleOptions = Object.entries(roles) as [Role, string][];
const scripture: Format[] = ["usfm", "usx", "usfx", "osis", "zefania", "ces", "ebible", "vref"];
const tagsShown = 20;
const pairsShown = 3;
const wordsShown = 20;

/** What turns a pair of languages round: roles or columns, and the direction of the links. */
function swaps({ files }: Reading): [number, FileOptions][] {
  return files.flatMap(({ key, role, chosen }): [number, FileOptions][] => {
    const { columns = chosen, swapLinks } = inputs.peek().find((input) => input.key === key)?.options ?? {};
    const changes: Partial<Record<Role, FileOptions>> = {
      target: { role: "source" },
      source: { role: "target" },
      parallel: { columns: columns.toReversed(), language: undefined },
      links: { swapLinks: !swapLinks },
    };
    return changes[role] ? [[key, changes[role]]] : [];
  });
}

/** The translations in order. Their languages are not always known while the files are refused. */
function sourceNames(read: Reading): string[] {
  return read.files.flatMap(({ role, name, chosen, languages, partOf }) => {
    const names = languages.map((language) => languageName(read, language));
    if (role === "parallel") return (names.length > 0 ? names : chosen).slice(0, -1);
    return role === "source" && partOf === undefined ? [names[0] ?? name] : [];
  });
}

/** New files beside those of the last run are as likely to be meant in their place. */
function EarlierFiles() {
  const isEarlier = ({ key }: Input) => trainedOn.value.includes(key);
  const earlier = inputs.value.filter(isEarlier).map(({ name }) => name);
  if (earlier.length === 0 || earlier.length === inputs.value.length) return null;
  return (
    <div class="message">
      <p>Still here from your last run: {formatList(earlier)}.</p>
      <button type="button" class="button" onClick={() => removeInputs(isEarlier)}>
        Use only the new files
      </button>
    </div>
  );
}

function Facts({ file, read }: { file: InputReport; read: Reading }) {
  const languages = file.languages.map((name) => languageName(read, name)).join(" → ");
  const kind = file.sheets ? ["a workbook"] : [file.formatName, file.encoding];
  const sheets = file.sheets && file.sheets.length > 1 && `one of ${plural(file.sheets.length, "sheet")}`;
  return <p class="hint">{[languages, file.summary, ...kind, sheets].filter(Boolean).join(" · ")}</p>;
}

function FileRow({ input, read }: { input: Input; read?: Reading }) {
  const [isOpen, setOpen] = useState(false);
  const { key, name, options } = input;
  const file = read?.files.find((file) => file.key === key);
  const books = read?.files.filter(({ partOf }) => partOf === name) ?? [];
  const keys = [key, ...books.map((book) => book.key)];
  const bookNotes = books.flatMap((book) => book.notes.map((note) => `${book.name}: ${note}`));
  const partners = read ? sourceNames(read) : [];
  const treebank = input.origin === "gallery" && treebanks.find(({ file }) => file === name);
  const isUndecided = file?.refusal && !file.format && !options.role;
  // A file that was read and does not fit is most often mended by one of its settings.
  const isMisfit = Boolean(file?.refusal && file.format);
  useEffect(() => {
    if (isMisfit) setOpen(true);
  }, [isMisfit]);
  return (
    <li class="file">
      <div class="file-head">
        <div class="file-name">
          <b>
            <bdi>{name}</bdi>
            {books.length > 0 && ` and ${plural(books.length, "more book")}`}
          </b>
          {file && read ? <Facts file={file} read={read} /> : <p class="hint">Not read yet</p>}
        </div>
        {file && (
          <div class="row">
            <Select<Role | undefined>
              label={`Role of ${name}`}
              hideLabel
              options={isUndecided ? [[undefined, "Not recognised"], ...roleOptions] : roleOptions}
              value={options.role ?? (isUndecided ? undefined : file.role)}
              onChange={(role) => correct(keys.map((key) => [key, { role, source: undefined }]))}
            />
            {file.source !== undefined && partners.length > (file.source > 0 ? 0 : 1) && (
              <Select
                label={`Translation that ${name} goes with`}
                hideLabel
                options={partners.map((name, source) => [source, `for ${name}`] as const)}
                value={file.source}
                onChange={(source) => correct([[key, { source }]])}
              />
            )}
            <button
              type="button"
              class="button quiet"
              aria-expanded={isOpen}
              onClick={() => setOpen(!isOpen)}
            >
              Adjust<span class="visually-hidden"> {name}</span>
              <Icon name="down" />
            </button>
          </div>
        )}
        <IconButton
          icon="close"
          label={`Remove ${name}`}
          onClick={() => removeInputs((other) => keys.includes(other.key))}
        />
      </div>
      {file?.refusal && <Problem refusal={file.refusal} />}
      {[...(file?.notes ?? []), ...bookNotes].map((note) => (
        <p key={note} class="hint note">
          {note}
        </p>
      ))}
      {treebank && <Credit treebank={treebank} />}
      {file && isOpen && <Corrections input={input} file={file} books={books} />}
      {file && isOpen && file.tags.length > 0 && (
        <p class="hint file-tags">
          {file.tags.slice(0, tagsShown).map((tag) => (
            <Tag key={tag} name={tag} />
          ))}
          {file.tags.length > tagsShown && `and ${file.tags.length - tagsShown} more`}
        </p>
      )}
    </li>
  );
}

function Words({ words }: { words: string[] }) {
  return (
    <td dir={isRightToLeft(words) ? "rtl" : "ltr"}>
      <div>
        {words.slice(0, wordsShown).map((word, place) => (
          <bdi key={place}>{word}</bdi>
        ))}
        {words.length > wordsShown && "…"}
      </div>
    </td>
  );
}

function Pairs({ read }: { read: Reading }) {
  const { languages, pairs, untranslated, files } = read;
  const canSwap =
    languages.length === 2 &&
    swaps(read).length > 0 &&
    files.every(({ role, chosen }) => role !== "parallel" || chosen.length === 2);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach */}
      <section class="scrolls" tabIndex={0} aria-label="The first sentences">
        <table class="table first-pairs" style={{ "--sides": languages.length }}>
          <thead>
            <tr>
              {languages.map(({ name }, side) => (
                <th key={side} scope="col">
                  {side === 0 ? "To learn" : "Translation"}: <bdi>{languageName(read, name)}</bdi>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pairs.slice(0, pairsShown).map((pair, row) => (
              <tr key={row}>
                {pair.map((words, side) => (
                  <Words key={side} words={words} />
                ))}
              </tr>
            ))}
            {untranslated.length > 0 && (
              <tr>
                <Words words={untranslated} />
                {languages.length > 1 && (
                  <td class="hint" colSpan={languages.length - 1}>
                    The end of the text with no translation
                  </td>
                )}
              </tr>
            )}
          </tbody>
        </table>
      </section>
      <div class="row spread">
        <p class="hint">
          The first sentences, split into words.
          {languages.length > 1 && " Each row should say the same thing."}
        </p>
        {canSwap && (
          <button type="button" class="button" onClick={() => correct(swaps(read))}>
            <Icon name="swap" />
            Swap the languages
          </button>
        )}
      </div>
    </>
  );
}

export function Files() {
  const read = reading.value;
  const hasOwnRow = ({ key }: Input) => read?.files.find((file) => file.key === key)?.partOf === undefined;
  const { newTestament = false } = options.value;
  const hasVerses = read?.files.some(({ format }) => format && scripture.includes(format));
  const isRefused = Boolean(read?.refusal) || read?.files.some((file) => file.refusal);
  const isOfNoFile =
    read?.refusal && !read.files.some((file) => file.refusal?.problem === read.refusal?.problem);
  return (
    <>
      <EarlierFiles />
      <ul class="files">
        {inputs.value.filter(hasOwnRow).map((input) => (
          <FileRow key={input.key} input={input} read={read} />
        ))}
      </ul>
      {(hasVerses || newTestament) && (
        <Check
          label="Use only the New Testament"
          checked={newTestament}
          onChange={(newTestament) => setOptions({ newTestament })}
        />
      )}
      {isOfNoFile && read.refusal && <Problem refusal={read.refusal} />}
      {isRefused && (
        <p class="hint">
          <ManualLink topic="refusals">What to do when a file is refused</ManualLink>
        </p>
      )}
      {read?.notices.map((notice) => (
        <p key={notice} class="message">
          {notice}
        </p>
      ))}
      {read?.ready && <Pairs read={read} />}
    </>
  );
}
