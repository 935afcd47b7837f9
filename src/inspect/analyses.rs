//! The papers' analyses of a corpus, its dictionaries and its links.

use serde::Serialize;

use super::Inspector;
use crate::Result;
use crate::align::{one_to_one, without_crossings};
use crate::corpus::{Link, Links};
use crate::eval::{
    Constrained, ConstraintCell, Coverage, ProjectionNoise, Pruning, conditional_entropy, percent,
    trigram_entropy,
};

/// What the dictionary and the projected tags do to the whole text. It needs no training.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DictionaryAnalysis {
    /// How much they reach, if the text has words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coverage: Option<Coverage>,
    /// How often the dictionary rules the right tag out, if there are gold tags.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pruning: Option<Pruning>,
    /// How often the projected tags are wrong, if there are gold tags and the model projects.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub noise: Option<ProjectionNoise>,
}

/// The links of one source. The entropies are in nats, from the texts' own tags, over the links
/// that are left one-to-one and without crossings, as in Snyder and others (2008).
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LinkFacts {
    /// The number of links.
    pub links: usize,
    /// The percentage that cross another.
    pub crossing: f64,
    /// The percentage that are left one-to-one and without crossings.
    pub kept: f64,
    /// The entropy of a target word's tag, given that of the word that it is linked to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target_entropy: Option<f64>,
    /// The same the other way round.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source_entropy: Option<f64>,
}

/// How hard a language is to tag, and how much it tells about the target.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LanguageFacts {
    /// The entropy in nats of the text's own tag, given the two before it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trigram_entropy: Option<f64>,
    /// The mean number of tags that the dictionary leaves a token.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tags_per_token: Option<f64>,
    /// A source's links to the target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub links: Option<LinkFacts>,
}

impl Inspector<'_> {
    fn constrained(&self, side: usize) -> Result<Constrained<'_>> {
        let (language, unscored) = (self.run.edited.side(side)?, &self.run.settings().unscored_tags);
        let (text, lexicon) = (&language.text, &language.lexicon);
        let listed = text.vocabulary().iter().map(|word| lexicon.listed(word)).collect();
        let projected = if side == 0 { &self.run.edited.projected[..] } else { &[] };
        Ok(Constrained { text, names: lexicon.tags(), listed, open: lexicon.open(), projected, unscored })
    }

    /// Coverage, pruning and the noise of projection: Täckström's Figures 2, 3, 5 and 6.
    pub fn dictionary_analysis(&self, side: usize) -> Result<DictionaryAnalysis> {
        let text = self.constrained(side)?;
        Ok(DictionaryAnalysis { coverage: text.coverage(), pruning: text.pruning(), noise: text.noise() })
    }

    /// Accuracy by a word's number of dictionary tags and of token constraints: Täckström's Figure 4.
    pub fn accuracy_by_constraints(&self, side: usize) -> Result<Vec<ConstraintCell>> {
        let (decoded, text) = (self.run.decode(side, self.run.edited.scored())?, self.constrained(side)?);
        let held_out = self.run.edited.sides[side].tokens(self.run.edited.held_out.clone());
        let training = (0..text.text.token_count()).filter(|token| !held_out.contains(token));
        Ok(text.cells(training, &self.run.tagging(side, &decoded.tags).marks()))
    }

    /// Entropies and ambiguity: Snyder's Tables 1 to 3. They need no training.
    pub fn language_facts(&self, side: usize) -> Result<LanguageFacts> {
        let text = self.constrained(side)?;
        Ok(LanguageFacts {
            trigram_entropy: trigram_entropy(text.text),
            tags_per_token: text.coverage().map(|coverage| coverage.tags_per_token),
            links: self.run.links(side).ok().map(|links| self.link_facts(side, links)),
        })
    }

    fn link_facts(&self, side: usize, links: &Links) -> LinkFacts {
        let (source, target) = (&self.run.edited.sides[side].text, &self.run.edited.sides[0].text);
        let kept: Links = links.iter().map(|links| without_crossings(&one_to_one(links))).collect();
        let tags = |(from, to): (usize, usize)| Some((source.tag_ids()[from]?, target.tag_ids()[to]?));
        let pairs: Vec<_> = kept.token_pairs(source, target).filter_map(tags).collect();
        let crossing = |links: &[Link]| {
            links.iter().filter(|link| links.iter().any(|&other| link.crosses(other))).count()
        };
        let of_links = |count: usize| percent(count, links.link_count()).unwrap_or(0.0);
        LinkFacts {
            links: links.link_count(),
            crossing: of_links(links.iter().map(crossing).sum()),
            kept: of_links(kept.link_count()),
            target_entropy: conditional_entropy(pairs.iter().map(|&(from, to)| (from.into(), to))),
            source_entropy: conditional_entropy(pairs.iter().map(|&(from, to)| (to.into(), from))),
        }
    }
}
