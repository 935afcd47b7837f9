// The ways in which a file can be read otherwise. Only those that apply to it are shown.
import type { FileOptions, Format } from "../../pkg/reader.js";
import { Check } from "../components/controls.tsx";
import { Icon, IconButton } from "../components/icon.tsx";
import { Select, TextField } from "./fields.tsx";
import type { Input, InputReport } from "./input.ts";
import { correct } from "./input-store.ts";

const formats: Record<Format, string> = {
  lines: "Plain text, a sentence on each line",
  table: "A table (TSV or CSV)",
  bitext: "source ||| target",
  tmx: "TMX",
  usfm: "Scripture: USFM",
  usx: "Scripture: USX",
  usfx: "Scripture: USFX",
  osis: "Scripture: OSIS",
  zefania: "Scripture: Zefania",
  ces: "Scripture: CES",
  ebible: "Scripture: a verse on each line (eBible)",
  vref: "Verse references (vref.txt)",
  keyed: "An id or reference before each sentence",
  jsonl: "JSON lines of pairs",
  xliff: "XLIFF",
  po: "A PO file",
  subtitles: "Subtitles",
  conllu: "CoNLL-U, CoNLL-U Plus or CoNLL-X",
  penn: "Penn Treebank brackets",
  vertical: "One word a line",
  slashed: "word/TAG",
  dictionary: "A word list",
  kaikki: "A Wiktionary extract",
  multext: "A MULTEXT-East lexicon",
  toolbox: "Toolbox (SFM)",
  lift: "A LIFT lexicon (FLEx)",
  unimorph: "A UniMorph table",
  treeTagger: "A TreeTagger lexicon",
  apertium: "An Apertium word list",
  links: "i-j links",
  giza: "Links of GIZA++ or Thot (A3)",
  naacl: "NAACL 2003 links",
  tagMap: "A tag map",
};

const encodings = {
  "utf-8": "Unicode",
  "utf-16le": "Unicode",
  "utf-16be": "Unicode",
  "windows-1252": "Western European",
  macintosh: "Western European",
  "windows-1250": "Central European",
  "iso-8859-2": "Central European",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  shift_jis: "Japanese",
  "euc-jp": "Japanese",
  "euc-kr": "Korean",
};

const recognised = [undefined, "As recognised"] as const;
const formatOptions = [recognised, ...(Object.entries(formats) as [Format, string][])];
const encodingOptions = [
  recognised,
  ...Object.entries(encodings).map(([label, name]) => [label, `${name} (${label})`] as const),
];
const headers = [recognised, [true, "Names the columns"], [false, "Is text"]] as const;
const splits = [
  recognised,
  ["words", "At spaces and punctuation"],
  ["spaces", "At spaces only"],
  ["asciiSpaces", "At plain spaces, not no-break ones"],
] as const;
/** The formats that mark each word. */
const unsplit: Format[] = ["conllu", "vertical", "slashed", "penn", "giza"];
const textRoles = ["target", "source", "parallel", "untranslated", "examples", "clusterText"];
const bases = [recognised, [0, "From 0"], [1, "From 1"]] as const;

const udTags = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split(" ");
const sampleLength = 40;

interface Props {
  input: Input;
  file: InputReport;
}

/** Columns are given by number, since their names need not differ. */
function Columns({ input, file: { columns, chosen, role } }: Props) {
  const all = columns.map(
    ({ name, sample }, place) => [`${place + 1}`, `${name}: ${sample.slice(0, sampleLength)}`] as const,
  );
  const numbers =
    input.options.columns ??
    chosen.map((name) => `${columns.findIndex((column) => column.name === name) + 1}`);
  const set = (columns: string[]) => correct([[input.key, { columns }]]);
  // Taking a column that is in use trades places with it.
  const choose = (place: number, number: string) =>
    set(
      numbers.map((old, other) =>
        other === place ? number : old === number ? (numbers[place] ?? old) : old,
      ),
    );
  const last = numbers.length - 1;
  const labelOf = (place: number) => {
    if (role === "dictionary" || role === "sourceDictionary")
      return place === 0 ? "Column of words" : "Column of tags";
    return place === last
      ? "Column to learn"
      : last > 1
        ? `Column of translation ${place + 1}`
        : "Column of the translation";
  };
  const spare = all.find(([number]) => !numbers.includes(number));
  return (
    <>
      {numbers.map((number, place) => (
        <div key={place} class="field-row">
          <Select
            label={labelOf(place)}
            options={all}
            value={number}
            onChange={(number) => choose(place, number)}
          />
          {role === "parallel" && last > 1 && place < last && (
            <IconButton
              icon="close"
              label={`Leave out translation ${place + 1}`}
              onClick={() => set(numbers.toSpliced(place, 1))}
            />
          )}
        </div>
      ))}
      {role === "parallel" && spare && (
        <button type="button" class="button quiet" onClick={() => set(numbers.toSpliced(last, 0, spare[0]))}>
          <Icon name="plus" />
          Another translation
        </button>
      )}
    </>
  );
}

/** What each of a lexicon's categories is read as. */
function Categories({ input: { key, options }, file }: Props) {
  const choose = (name: string, tags: string) =>
    correct([[key, { categories: { ...options.categories, [name]: tags ? tags.split(" or ") : [] } }]]);
  return (
    <>
      {file.categories?.map(({ name, tags }) => {
        const value = tags.join(" or ");
        const choices = [...new Set([value, ...udTags, ""])].map((tag) => [tag, tag || "Left out"] as const);
        return (
          <Select
            key={name}
            label={`Read “${name}” as`}
            options={choices}
            value={value}
            onChange={(tags) => choose(name, tags)}
          />
        );
      })}
    </>
  );
}

/** `books` are the further files that are read as one text with this one. */
export function Corrections({ input, file, books }: Props & { books: InputReport[] }) {
  const { key, options } = input;
  const set = (change: FileOptions) => correct([file, ...books].map(({ key }) => [key, change]));
  const format = file.format ?? options.format;
  const is = (...kinds: Format[]) => format !== undefined && kinds.includes(format);
  const isText = ["target", "source", "parallel"].includes(file.role);
  const isSplitHere = textRoles.includes(file.role) && format !== undefined && !is(...unsplit);
  const isUnknown = file.format === undefined;
  const sheets = file.sheets ?? [];
  const typeColumns = (text?: string) => set({ columns: text?.split(",").map((name) => name.trim()) });
  return (
    <div class="fields">
      {(isText || is("kaikki") || isUnknown) && (
        <TextField
          label={file.role === "parallel" ? "Language to learn" : "Language"}
          value={options.language}
          placeholder="Its name"
          onChange={(language) => set({ language })}
        />
      )}
      {sheets.length > 1 && (
        <Select
          label="Sheet"
          options={sheets.map((name) => [name, name] as const)}
          value={input.sheet ?? sheets[0]}
          onChange={(sheet) => correct([[key, { columns: undefined }, sheet]])}
        />
      )}
      {file.chosen.length > 1 && <Columns input={input} file={file} />}
      <Categories input={input} file={file} />
      {isUnknown && (
        <TextField
          label="Columns"
          value={options.columns?.join(", ")}
          placeholder="Such as 2, 4"
          onChange={typeColumns}
        />
      )}
      {(is("table", "keyed", "dictionary") || options.header !== undefined) && (
        <Select
          label="First row"
          options={headers}
          value={options.header}
          onChange={(header) => set({ header })}
        />
      )}
      {isSplitHere && (
        <Select
          label="Split into words"
          options={splits}
          value={options.split}
          onChange={(split) => set({ split })}
        />
      )}
      {isSplitHere && (
        <TextField
          key={file.letters}
          label="Marks that are letters"
          value={file.letters ?? options.letters}
          placeholder="None. Such as ' or !"
          onChange={(letters) => set({ letters: letters ?? "" })}
        />
      )}
      {(is("links") || (is("table", "bitext") && file.refusal) || options.linkBase !== undefined) && (
        <Select
          label="Links count words"
          options={bases}
          value={options.linkBase}
          onChange={(linkBase) => set({ linkBase })}
        />
      )}
      <Select
        label="Format"
        options={formatOptions}
        value={options.format}
        onChange={(format) => set({ format, columns: undefined })}
      />
      {!file.sheets && input.origin !== "paste" && (
        <Select
          label="Encoding"
          options={encodingOptions}
          value={options.encoding}
          onChange={(encoding) => set({ encoding })}
        />
      )}
      {is("links", "giza", "naacl") && (
        <Check
          label="Swap: the language to learn comes first"
          checked={options.swapLinks ?? false}
          onChange={(swapLinks) => set({ swapLinks })}
        />
      )}
      {(is("conllu") || options.xpos) && (
        <Check
          label="Take the tags from XPOS"
          checked={options.xpos ?? false}
          onChange={(xpos) => set({ xpos })}
        />
      )}
    </div>
  );
}
