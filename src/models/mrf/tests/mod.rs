//! Small problems, and the field's distributions by enumeration.

mod exact;
mod training;

use std::sync::Arc;

use rand::RngExt;

use super::Dynasearch;
use super::field::{Contrast, Field, Phase, Weights};
use crate::corpus::{Dictionary, Link, Links, TagMask, Text};
use crate::math::generator;
use crate::models::chain::Features;
use crate::models::{Lexicon, ModelKind, Problem, Settings, Side};

/// Every way to take one item from each list.
pub(super) fn product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |heads, list| {
        let longer = |head: &Vec<T>| {
            list.iter().map(|item| [&head[..], std::slice::from_ref(item)].concat()).collect::<Vec<_>>()
        };
        heads.iter().flat_map(longer).collect()
    })
}

/// A language whose tags are numbers of three digits. `entries` are its dictionary.
fn side(lines: &[&str], tags: usize, entries: &[(&str, usize)]) -> Side {
    let names: Vec<String> = (0..tags).map(|tag| format!("{tag:03}")).collect();
    let mut dictionary = Dictionary::default();
    entries.iter().for_each(|&(word, tag)| dictionary.add(word, &names[tag]).unwrap());
    let lexicon = Lexicon::new(names.iter().map(String::as_str), Arc::new(dictionary), &[]).unwrap();
    let text = Text::from_lines(lines.iter().copied()).unwrap();
    let known = vec![None; text.token_count()];
    Side::new(text, Arc::new(lexicon), known)
}

fn links(sentences: &[&[(u16, u16)]]) -> Links {
    sentences.iter().map(|links| links.iter().map(|&(source, target)| Link::new(source, target))).collect()
}

fn problem(sides: Vec<Side>, links: Vec<Links>) -> Arc<Problem> {
    Arc::new(Problem {
        projected: vec![None; sides[0].text.token_count()],
        sides,
        links,
        examples: 0,
        clusters: None,
    })
}

fn settings() -> Settings {
    Settings::new(ModelKind::Mrf)
}

/// The side or coupling, row and column of each weight that the model learns.
fn cells(field: &Field) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (table, rows) in field.weights.tables().enumerate() {
        let learned = match field.languages.get(table) {
            Some(language) if language.contrast == Contrast::Source => 0..0,
            Some(_) => Features::BIAS + 1..rows.len() - 2,
            None => 0..rows.len(),
        };
        cells.extend(learned.flat_map(|row| (0..rows.columns()).map(move |column| (table, row, column))));
    }
    cells
}

type Cell = (usize, usize, usize);

fn cell(weights: &mut Weights, (table, row, column): Cell) -> &mut f32 {
    &mut weights.tables_mut().nth(table).unwrap().row_mut(row)[column]
}

fn randomise(field: &mut Field, seed: u32) {
    let mut random = generator(seed, 1);
    for at in cells(field) {
        let is_feature = field.languages.get(at.0).is_some_and(|language| at.1 < language.features.len());
        *cell(&mut field.weights, at) = random.random_range(-1.0..1.0) * if is_feature { 0.4 } else { 1.0 };
    }
}

/// One language's sentence: for each token a word and a tag, and the tokens' order.
#[derive(Clone)]
struct Outcome {
    words: Vec<u32>,
    tags: Vec<usize>,
    order: Vec<u32>,
}

impl Outcome {
    /// A link joins two places, whichever words stand there.
    fn tag_at(&self, place: u16) -> usize {
        self.tags[self.order[usize::from(place)] as usize]
    }
}

/// Every outcome of a one-sentence problem in a phase.
fn outcomes(field: &Field, phase: Phase) -> Vec<Vec<Outcome>> {
    let of_side = |(index, side): (usize, &Side)| {
        let contrast = (phase == Phase::Contrast).then_some(field.languages[index].contrast);
        let choices = |token: usize| {
            let own = side.text.tokens()[token];
            let words = if contrast == Some(Contrast::AnyWords) {
                0..side.allowed.len() as u32
            } else {
                own..own + 1
            };
            let tags = |word: u32| match contrast {
                None => side.candidates(token),
                Some(Contrast::Source) if side.known[token].is_some() => TagMask::all(side.tag_count()),
                Some(_) => side.allowed[word as usize],
            };
            words.flat_map(|word| tags(word).iter().map(move |tag| (word, usize::from(tag)))).collect()
        };
        let length = side.text.token_count();
        let orders = Dynasearch::new(length as u32, if contrast == Some(Contrast::Swaps) { 100 } else { 1 })
            .unwrap()
            .orders;
        let mut outcomes = Vec::new();
        for tokens in product(&(0..length).map(choices).collect::<Vec<_>>()) {
            let (words, tags): (Vec<_>, Vec<_>) = tokens.into_iter().unzip();
            outcomes.extend(orders.iter().map(|order| Outcome {
                words: words.clone(),
                tags: tags.clone(),
                order: order.clone(),
            }));
        }
        outcomes
    };
    product(&field.problem.sides.iter().enumerate().map(of_side).collect::<Vec<_>>())
}

/// The features that fire, once for each time that they do.
fn fired(field: &Field, outcome: &[Outcome]) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (side, (Outcome { words, tags, order }, language)) in outcome.iter().zip(&field.languages).enumerate()
    {
        for (&word, &tag) in words.iter().zip(tags) {
            cells.extend(language.types.of(word).iter().map(|&feature| (side, feature as usize, tag)));
        }
        let transition =
            |pair: &[u32]| (side, language.features.len() + tags[pair[0] as usize], tags[pair[1] as usize]);
        cells.extend(order.windows(2).map(transition));
        for link in field.problem.links[..side].last().map_or(&[][..], |links| links.of(0)) {
            let (own, target) = (outcome[side].tag_at(link.source), outcome[0].tag_at(link.target));
            cells.push((outcome.len() + side - 1, own, target));
        }
    }
    cells
}

/// The unnormalised probability of an outcome with these features.
fn weight(weights: &Weights, fired: &[Cell]) -> f64 {
    let tables: Vec<_> = weights.tables().collect();
    fired.iter().map(|&(table, row, column)| f64::from(tables[table].row(row)[column])).sum::<f64>().exp()
}
