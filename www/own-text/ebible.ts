// The eBible corpus: its catalogue, and the search for a language in it.
import { csvParseRows } from "d3-dsv";
import type { Credit } from "../engine/types.ts";

const root =
  "https://raw.githubusercontent.com/davidbaines/ebible_data/7ebecfb4649edc87bb489c491bc2945b7ee34dbe/";

export const catalogueUrl = `${root}metadata/ebible_status.csv`;
export const textUrl = (id: string) => `${root}corpus/${encodeURIComponent(id)}.txt`;

/** The translation that every other is learned from. */
export const english = {
  id: "engwebp",
  credit: {
    title: "World English Bible",
    holder: "",
    licence: "Public domain",
    url: "https://ebible.org/engwebp/",
  },
};

export interface Translation {
  id: string;
  /** The language's ISO 639-3 code. */
  code: string;
  language: string;
  /** The language's name for itself. */
  ownName: string;
  dialect: string;
  verses: { old: number; new: number };
  credit: Credit;
}

/** A licence's short name, if it is known. Where a row gives both public domain and a link, the link holds. */
function licenceName(type: string, link: string): string | undefined {
  const [, terms, version] = /creativecommons\.org\/licenses\/(by[a-z-]*)\/(\d\.\d)/.exec(link) ?? [];
  if (terms) return `CC ${terms.toUpperCase()} ${version}`;
  if (/^by(-nc)?(-nd|-sa)?$/.test(type)) return `CC ${type.toUpperCase()}`;
  return type === "Public Domain" ? "Public domain" : undefined;
}

/** The translations that may be passed on and have a known licence. */
export function readCatalogue(csv: string): Translation[] {
  const [header = [], ...rows] = csvParseRows(csv);
  return rows.flatMap((row) => {
    const cell = (name: string) => row[header.indexOf(name)]?.trim() ?? "";
    const licence = licenceName(cell("licence_Licence_Type"), cell("licence_CC_Licence_Link"));
    const verses = { old: Number(cell("OTverses")) || 0, new: Number(cell("NTverses")) || 0 };
    const id = cell("translationId");
    if (cell("Redistributable") !== "True" || !licence || id === english.id || verses.old + verses.new === 0)
      return [];
    const holder = cell("Copyright") || cell("licence_Copyright_Holder");
    return {
      id,
      code: cell("languageCode"),
      language: cell("languageNameInEnglish") || cell("languageName") || id,
      ownName: cell("languageName"),
      dialect: cell("dialect"),
      verses,
      credit: {
        title: cell("title") || id,
        holder: /^public domain\.?$/i.test(holder) ? "" : holder,
        licence,
        url: cell("publicationURL"),
      },
    };
  });
}

/** The words of a name, without the accents and apostrophes that people type in many ways. */
const wordsOf = (name: string): string[] =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’‘`ʼʻꞌ]/gu, "")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** The translations that a name or a code may mean: the best match first, and then the longest text. */
export function search(catalogue: Translation[], query: string): Translation[] {
  const wanted = wordsOf(query);
  const is = (name: string) => wordsOf(name).join("") === wanted.join("");
  const rank = ({ id, code, language, ownName, dialect }: Translation) => {
    const words = wordsOf(`${language} ${ownName} ${dialect}`);
    return [
      is(language) || is(ownName),
      is(id),
      is(code),
      wanted.every((word) => words.includes(word)),
      wanted.every((word) => words.some((own) => own.startsWith(word))),
      wordsOf(`${language} ${ownName}`).join("").includes(wanted.join("")),
    ].indexOf(true);
  };
  if (wanted.length === 0) return [];
  return catalogue
    .map((translation) => ({ translation, rank: rank(translation) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || b.translation.verses.new - a.translation.verses.new)
    .map(({ translation }) => translation);
}
