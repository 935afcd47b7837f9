// Names for languages that the files do not name.
import type { Reading } from "./input.ts";

const displayNames = new Intl.DisplayNames("en-GB", { type: "language", fallback: "none" });
const unnamed = /^(target|source( \d+)?)$/;
/** `text.de`, `de.conllu` and `de_pud-ud-test.conllu`. */
const oneCode = /\.([a-z]{2})(?:\.txt)?$|^([a-z]{2})(?:\.|_[a-z]+-ud-)/;
const twoCodes = /(?:^|[._])([a-z]{2,3})-([a-z]{2,3})\./;

/** "German" for `de`, `deu` or `de-AT`. */
function fromCode(code = ""): string | undefined {
  const primary = /^([a-z]{2,3}|[A-Z]{2})(?:[-_][A-Za-z]{2,4})?$/.exec(code)?.[1];
  return primary && displayNames.of(primary);
}

function fromFileName(fileName: string, together: string[]): string | undefined {
  const name = fileName.replace(/\.gz$/, "");
  if (together.length === 1) return fromCode(oneCode.exec(name)?.slice(1).find(Boolean));
  // The order in a name says little, so a pair is told apart only where one of the two is known.
  const pair = twoCodes.exec(name)?.slice(1).map(fromCode) ?? [];
  const others = pair.filter((language) => language && !together.includes(language));
  return together.length === 2 && others.length === 1 && pair.every(Boolean) ? others[0] : undefined;
}

/** Reads like a language's name in any sentence: "Learn Language X from English". */
const standIn = (name: string) => name.replace("target", "Language X").replace(/source ?/, "Language Y");

/** What to call a language of the reading. */
export function languageName({ files }: Reading, name: string): string {
  if (!unnamed.test(name)) return fromCode(name) ?? name;
  const file = files.find(({ languages }) => languages.includes(name));
  return (file && fromFileName(file.name, file.languages)) ?? standIn(name);
}
