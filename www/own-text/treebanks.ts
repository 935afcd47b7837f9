// The gallery's corpora. Makers and licences are those that each treebank's README gives.

export const release = "2.15";

export interface Treebank {
  language: string;
  /** That of its repository. */
  name: string;
  title: string;
  file: string;
  url: string;
  home: string;
  makers: string;
  licence: { name: string; url: string };
}

type Version = "3.0" | "4.0";

function treebank(
  language: string,
  corpus: string,
  file: string,
  size: string,
  version: Version,
  makers: string,
): Treebank {
  const name = `UD_${language}-${corpus}`;
  return {
    language,
    name,
    title: `${language} ${corpus}, ${size}`,
    file,
    url: `https://raw.githubusercontent.com/UniversalDependencies/${name}/r${release}/${file}`,
    home: `https://github.com/UniversalDependencies/${name}/tree/r${release}`,
    makers,
    licence: { name: `CC BY-SA ${version}`, url: `https://creativecommons.org/licenses/by-sa/${version}/` },
  };
}

const uszkoreit = "Hans Uszkoreit and others, at DFKI, at Google and in the UD community";
const silveira = "Natalia Silveira, Timothy Dozat, Christopher Manning and others";

const pud: [language: string, code: string, Version, makers: string][] = [
  ["Arabic", "ar", "3.0", uszkoreit],
  ["Chinese", "zh", "3.0", uszkoreit],
  ["Czech", "cs", "4.0", "Václava Kettnerová and others, at Charles University"],
  ["English", "en", "3.0", uszkoreit],
  ["Finnish", "fi", "4.0", "Jenna Kanerva, Filip Ginter, Stina Ojala and Anna Missilä"],
  ["French", "fr", "3.0", uszkoreit],
  ["Galician", "gl", "4.0", "Albina Sarymsakova, Xulia Sánchez-Rodríguez and Marcos Garcia"],
  ["German", "de", "3.0", uszkoreit],
  ["Hindi", "hi", "3.0", uszkoreit],
  ["Icelandic", "is", "4.0", "Hildur Jónsdóttir"],
  ["Indonesian", "id", "3.0", uszkoreit],
  ["Italian", "it", "3.0", uszkoreit],
  ["Japanese", "ja", "3.0", uszkoreit],
  ["Korean", "ko", "3.0", uszkoreit],
  ["Polish", "pl", "4.0", "Alina Wróblewska"],
  ["Portuguese", "pt", "3.0", uszkoreit],
  ["Russian", "ru", "3.0", uszkoreit],
  ["Spanish", "es", "3.0", uszkoreit],
  ["Swedish", "sv", "4.0", "Joakim Nivre and others"],
  ["Thai", "th", "3.0", uszkoreit],
  ["Turkish", "tr", "3.0", uszkoreit],
];

/** Parallel Universal Dependencies. */
export const parallel = pud.map(([language, code, version, makers]) =>
  treebank(language, "PUD", `${code}_pud-ud-test.conllu`, "1,000 sentences", version, makers),
);

export const treebanks = [
  treebank("English", "EWT", "en_ewt-ud-dev.conllu", "development part, 2,000 sentences", "4.0", silveira),
  treebank("English", "EWT", "en_ewt-ud-train.conllu", "training part, 12,500 sentences", "4.0", silveira),
  ...parallel,
];
