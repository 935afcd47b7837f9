//! The parts of speech that dictionaries write out or abbreviate, as the tags of Universal Dependencies.

/// Each tag, or choice of tags, with the words that name it by themselves. Beside English there are the
/// terms of Wiktionary, UniMorph and Apertium, and of the other languages that field dictionaries are in.
const HEADS: [(&[&str], &str); 19] = [
    (
        &["NOUN"],
        "n noun nouns nom nomen nomina nombre sustantivo substantivo substantif substantiv subst sb nm nf \
         classifier clf counter сущ существительное",
    ),
    (&["PROPN"], "propn name np npr nprop prop pn"),
    (
        &["VERB"],
        "v verb verbs verbe verbo verba vb vt vi vtr vintr vr vblex participle ptcp gerund converb infinitive \
         гл глагол",
    ),
    (&["AUX"], "aux cop copula vaux vbser vbhaver vbmod vbdo"),
    (&["ADJ"], "a adj adjective adjectif adjetivo adjektiv adjektiva adnominal прил прилагательное"),
    (&["ADV"], "adv adverb adverbe adverbio advérbio adverbia preadv ideophone ideo нареч наречие"),
    (&["PRON"], "pro pron prn pronoun pro-form pronom pronombre pronome pronomen pronomina мест местоимение"),
    (&["DET"], "det determiner déterminant determinante art article artículo artigo quantifier quant predet"),
    (
        &["ADP"],
        "adp adposition prep preposition préposition preposición preposição preposisi post postp postposition \
         ambiposition circumpos circumposition предлог",
    ),
    (&["NUM"], "num numeral number numéral nombre-cardinal numeralia числ числительное"),
    (&["CCONJ", "SCONJ"], "conj conjunction conn connective conjonction conjunción conjunção konjungsi союз"),
    (&["CCONJ"], "cconj coordconn cnjcoo coordinator"),
    (
        &["SCONJ"],
        "sconj subordconn cnjsub cnjadv subordinator complementizer complementiser comp relativizer",
    ),
    (&["PART"], "part prt ptcl particle particule partícula partikel preverb частица"),
    (&["INTJ"], "intj interj ij interjection interjección interjeição exclamation excl межд междометие"),
    (&["PUNCT"], "punct punctuation sent cm lpar rpar"),
    (&["SYM"], "sym symbol"),
    (&["X"], "x"),
    // A preposition to Apertium, and a pronoun to many others.
    (&["ADP", "PRON"], "pr"),
];

/// Words that say what kind a head is. Some change its tag, or name one when they stand alone.
const MODIFIERS: [(&[&str], bool, &str); 10] = [
    (&["PROPN"], true, "proper propre propio próprio"),
    (&["AUX"], true, "auxiliary auxiliaire auxiliar modal copular copulative"),
    (&["CCONJ"], true, "coordinating coordinative coord coordination"),
    (&["SCONJ"], true, "subordinating subordinative subord subordination"),
    (&["ADJ"], true, "ordinal ord"),
    (&["NUM"], false, "cardinal card"),
    (&["DET", "PRON"], false, "demonstrative dem possessive poss"),
    (&["ADV", "DET", "PRON"], false, "interrogative interrog relative rel"),
    (&["ADV", "PART"], false, "negative negation negator neg"),
    (&[], false, "transitive intransitive tr intr trans intrans stative masculine feminine m f pl sg common"),
];

/// Entries of these kinds are not words.
const PARTS_OF_WORDS: &str = "affix prefix suffix infix circumfix interfix root phrase pfx sfx";

fn words(category: &str) -> Vec<String> {
    let named = category.split('(').next().unwrap_or(category).to_lowercase();
    let words = named.split(|c: char| !c.is_alphabetic() && c != '-');
    words.map(|word| word.trim_matches('-')).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn is_among(word: &str, names: &str) -> bool {
    names.split(' ').any(|name| name == word)
}

fn head(word: &str) -> Option<&'static [&'static str]> {
    HEADS.iter().find(|(_, names)| is_among(word, names)).map(|&(tags, _)| tags)
}

fn modifier(word: &str) -> Option<(&'static [&'static str], bool)> {
    MODIFIERS.iter().find(|(.., names)| is_among(word, names)).map(|&(tags, overrules, _)| (tags, overrules))
}

/// The tags that a category such as `transitive verb` or `n.` stands for, if it is known. It stands for none
/// if it names an affix, or only a kind such as `transitive`.
pub(crate) fn ud_tags(category: &str) -> Option<&'static [&'static str]> {
    let words = Some(category).filter(|category| category.len() <= 60).map(words)?;
    if words.iter().any(|word| is_among(word, PARTS_OF_WORDS)) {
        return Some(&[]);
    }
    let modifiers = || words.iter().filter_map(|word| modifier(word));
    // In a longer name, a single letter after the head is a class, as in "noun class a".
    let heads = words.iter().enumerate().filter(|(place, word)| *place == 0 || word.len() > 1);
    (modifiers().find(|&(_, overrules)| overrules).map(|(tags, _)| tags))
        .or_else(|| heads.filter_map(|(_, word)| head(word)).next_back())
        .or_else(|| modifiers().map(|(tags, _)| tags).max_by_key(|tags| tags.len()))
}

/// Whether a field is a category and little else, unlike a gloss that happens to hold such a word.
pub(super) fn is_category(field: &str) -> bool {
    let words = if field.len() <= 60 { words(field) } else { Vec::new() };
    let is_known = |word: &String| head(word).is_some() || modifier(word).is_some();
    match &words[..] {
        [only] => is_known(only),
        [.., last] => words.len() <= 3 && (words.iter().all(is_known) || (last.len() > 3 && is_known(last))),
        [] => false,
    }
}

/// Whether words with spaces between them name one category, and are not a list such as `noun verb`.
pub(super) fn is_one_category(phrase: &str) -> bool {
    let words = words(phrase);
    let is_tag = |word: &str| head(word).is_some() || word.chars().count() <= 4;
    phrase.contains(char::is_lowercase)
        && (phrase.contains('(') || words.iter().any(|word| modifier(word).is_some() || !is_tag(word)))
}
