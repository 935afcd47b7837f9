//! Verse references, in the spellings of USFM, OSIS, CES and running English.

/// Each book's USFM code, its English name, and any abbreviations that do not start that name. The first 66
/// are in the order by which Zefania and the Parallel Bible Corpus number them.
const BOOKS: &str = "gen genesis,exo exodus,lev leviticus,num numbers,deu deuteronomy,jos joshua,jdg judges,\
    rut ruth,1sa 1samuel,2sa 2samuel,1ki 1kings 1kgs,2ki 2kings 2kgs,1ch 1chronicles,2ch 2chronicles,ezr ezra,\
    neh nehemiah,est esther,job job,psa psalms,pro proverbs,ecc ecclesiastes,sng songofsolomon songofsongs sol,\
    isa isaiah,jer jeremiah,lam lamentations,ezk ezekiel,dan daniel,hos hosea,jol joel,amo amos,oba obadiah,\
    jon jonah,mic micah,nam nahum,hab habakkuk,zep zephaniah,hag haggai,zec zechariah,mal malachi,\
    mat matthew mt,mrk mark mk,luk luke lk,jhn john jn,act acts,rom romans,1co 1corinthians,2co 2corinthians,\
    gal galatians,eph ephesians,php philippians,col colossians,1th 1thessalonians,2th 2thessalonians,\
    1ti 1timothy,2ti 2timothy,tit titus,phm philemon phlm,heb hebrews,jas james,1pe 1peter,2pe 2peter,\
    1jn 1john,2jn 2john,3jn 3john,jud jude,rev revelationofjohn,\
    tob tobit,jdt judith,esg esthgr addesth,wis wisdom,sir sirach,bar baruch,lje epjer,s3y prazar,sus susanna,\
    bel bel,1ma 1maccabees,2ma 2maccabees,3ma 3maccabees,4ma 4maccabees,1es 1esdras,2es 2esdras,man prman,\
    ps2 addps,oda odes,pss psssol,eza 4ezra,jub jubilees,eno 1enoch";
const MATTHEW: u32 = 40;
const REVELATION: u32 = 66;
/// The bits that a chapter's number has in a position, and a verse's too.
const BITS: u32 = 12;

/// A verse, or a bridge of several. Positions sort by book, chapter and verse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Passage {
    pub first: u32,
    pub last: u32,
}

impl Passage {
    pub fn at(position: u32) -> Self {
        Self { first: position, last: position }
    }

    /// The verses of a chapter that are written `3`, `3a`, `2-6` or `2,3`.
    pub(super) fn in_chapter(book: u32, chapter: u32, verses: &str) -> Option<Self> {
        let position = |verse| (book << BITS | chapter) << BITS | verse;
        Some(Self { first: position(numbers(verses).min()?), last: position(numbers(verses).max()?) })
    }

    /// Reads `GEN 1:1`, `1 John 2:3-4`, `Matt.1.1`, `b.MAT.1.1`, `MAT_1_1` or `40001001`.
    pub fn parse(reference: &str) -> Option<Self> {
        let reference = reference.strip_prefix("b.").unwrap_or(reference);
        if reference.len() == 8 && reference.bytes().all(|byte| byte.is_ascii_digit()) {
            let book = reference[..2].parse().ok().filter(|book| (1..=REVELATION).contains(book))?;
            let chapter = reference[2..5].parse().ok().filter(|chapter| (1..=150).contains(chapter))?;
            return Self::in_chapter(book, chapter, &reference[5..]);
        }
        let (name, rest) = split_name(reference).filter(|_| reference.len() <= 40)?;
        let (chapter, verses) = rest.split_once([':', '.', '_', ' '])?;
        let is_numbers = verses.starts_with(|c: char| c.is_ascii_digit())
            && verses.chars().all(|c| matches!(c, '0'..='9' | 'a'..='e' | '-' | '–' | ','));
        let chapter = chapter.parse().ok().filter(|chapter| is_numbers && chapter >> BITS == 0)?;
        Self::in_chapter(known_book(name)?, chapter, verses)
    }

    /// Reads the references of an XML attribute, such as `Matt.1.1 Matt.1.2`, of any book.
    pub(super) fn parse_list(references: &str) -> Option<Self> {
        let mut all = references.split([' ', '-']).filter_map(|reference| {
            let mut parts = reference.rsplit(['.', ':']);
            let (verses, chapter) = (parts.next()?, numbers(parts.next()?).next()?);
            Self::in_chapter(book(parts.next()?), chapter, verses)
        });
        let first = all.next()?;
        Some(all.fold(first, Self::spanning))
    }

    #[must_use]
    pub fn spanning(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    /// A number for the chapter that it starts in, which no chapter of another book has.
    pub fn chapter(self) -> u32 {
        self.first >> BITS
    }

    pub fn is_in_new_testament(self) -> bool {
        (MATTHEW..=REVELATION).contains(&(self.first >> (2 * BITS)))
    }
}

/// The name of a book, which may start with a digit, and the numbers after it.
fn split_name(reference: &str) -> Option<(&str, &str)> {
    // Two codes have a digit further in.
    let has_digit = |start: &str| ["s3y", "ps2"].iter().any(|code| code.eq_ignore_ascii_case(start));
    let skipped = if reference.get(..3).is_some_and(has_digit) { 3 } else { 1 };
    Some(reference.split_at(skipped + reference.get(skipped..)?.find(|c: char| c.is_ascii_digit())?))
}

/// A book's number, from its code, its number or the start of its English name. Another name gets a
/// number from its letters, so that it still meets itself in a second file.
pub(super) fn book(name: &str) -> u32 {
    let letters = || name.bytes().fold(0_u32, |sum, byte| (sum * 31 + u32::from(byte | 0x20)) % 127);
    name.parse()
        .ok()
        .filter(|&number| number < 128)
        .or_else(|| known_book(name))
        .unwrap_or_else(|| 128 + letters())
}

fn known_book(name: &str) -> Option<u32> {
    let name = name.to_ascii_lowercase();
    let name = [("iii ", "3"), ("ii ", "2"), ("i ", "1")]
        .iter()
        .find_map(|(roman, digit)| Some(format!("{digit}{}", name.strip_prefix(roman)?)))
        .unwrap_or(name)
        .replace([' ', '.', '_'], "");
    let starts_name = |names: &str| names[4..].split(' ').any(|full| full.starts_with(&name));
    let place = (BOOKS.split(',').position(|names| names[..3] == name))
        .or_else(|| BOOKS.split(',').position(starts_name).filter(|_| name.len() > 1))?;
    Some(place as u32 + 1)
}

/// The numbers in a text that a chapter or a verse could have.
pub(super) fn numbers(text: &str) -> impl Iterator<Item = u32> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .filter(|n| n >> BITS == 0)
}
