//! Both objectives of a small monolingual field, exactly, by forward-backward over word graphs.

use crate::math::{Objective, Rows};
use crate::models::Neighbourhood;

/// A word that may stand at a place.
#[derive(Clone, Copy)]
struct Node {
    /// The number of words stands for any word.
    word: usize,
    /// Where the word came from: −1 for the place before, 1 for the place after.
    origin: i8,
}

impl Node {
    /// A word that came from the next place must be followed by the one that it displaced.
    fn leads_to(self, next: Self) -> bool {
        (self.origin == 1) == (next.origin == -1)
    }
}

/// A set of sentences of one length: the nodes at each place.
type Graph = Vec<Vec<Node>>;

/// A number for each tag, for each node of a graph.
type Messages = Vec<Vec<Vec<f64>>>;

fn graph(sentence: &[usize], neighbourhood: Option<Neighbourhood>, words: usize) -> Graph {
    let nodes = |place: usize| {
        let from = |origin: i8| {
            Some(Node { word: *sentence.get(place.checked_add_signed(origin.into())?)?, origin })
        };
        match neighbourhood {
            None => from(0).into_iter().collect(),
            Some(Neighbourhood::Dynasearch) => [-1, 0, 1].into_iter().filter_map(from).collect(),
            Some(Neighbourhood::Length) => vec![Node { word: words, origin: 0 }],
        }
    };
    (0..sentence.len()).map(nodes).collect()
}

/// −Σ log p(sentence | its neighbourhood). Weights have a row for each word, then one for each tag.
pub(super) struct Loss {
    words: usize,
    /// Each sentence, and its neighbourhood.
    graphs: Vec<(Graph, Graph)>,
}

impl Loss {
    pub fn new(sentences: &[Vec<usize>], words: usize, neighbourhood: Neighbourhood) -> Self {
        let graphs = |sentence: &Vec<usize>| {
            (graph(sentence, None, words), graph(sentence, Some(neighbourhood), words))
        };
        Self { words, graphs: sentences.iter().map(graphs).collect() }
    }

    /// The most probable tag of each token of each sentence.
    pub fn tags(&self, weights: &Rows) -> Vec<Vec<u32>> {
        let factors = Table::exp(weights, self.words);
        let best = |marginals: &Vec<Vec<f64>>| {
            let tags = (0..).zip(&marginals[0]);
            tags.max_by(|a, b| a.1.total_cmp(b.1)).map_or(0, |(tag, _)| tag)
        };
        let tag = |graph| factors.expect(graph, 0.0, &mut factors.zeroed()).1.iter().map(best).collect();
        self.graphs.iter().map(|(sentence, _)| tag(sentence)).collect()
    }
}

impl Objective for Loss {
    fn evaluate(&mut self, point: &Rows, gradient: &mut Rows) -> f64 {
        let factors = Table::exp(point, self.words);
        let (mut counts, mut loss) = (factors.zeroed(), 0.0);
        for (sentence, neighbourhood) in &self.graphs {
            loss += factors.expect(neighbourhood, 1.0, &mut counts).0
                - factors.expect(sentence, -1.0, &mut counts).0;
        }
        for tag in 0..point.columns() {
            let any_word = counts.emissions[self.words][tag] / factors.emissions[self.words][tag];
            for word in 0..self.words {
                let count = counts.emissions[word][tag] + any_word * factors.emissions[word][tag];
                gradient.row_mut(word)[tag] = count as f32;
            }
            let row = gradient.row_mut(self.words + tag).iter_mut();
            row.zip(&counts.transitions[tag]).for_each(|(cell, &count)| *cell = count as f32);
        }
        // A trial step may overflow; the line search then comes back.
        if loss.is_finite() && counts.transitions.iter().flatten().all(|count| count.is_finite()) {
            loss
        } else {
            f64::MAX
        }
    }
}

/// Factors, or expected counts.
struct Table {
    /// A row for each word, and one for any word.
    emissions: Vec<Vec<f64>>,
    transitions: Vec<Vec<f64>>,
}

impl Table {
    fn exp(weights: &Rows, words: usize) -> Self {
        let row = |row| weights.row(row).iter().map(|&weight| libm::exp(weight.into())).collect::<Vec<_>>();
        let mut emissions: Vec<_> = (0..words).map(row).collect();
        emissions
            .push((0..weights.columns()).map(|tag| emissions.iter().map(|row| row[tag]).sum()).collect());
        Self { emissions, transitions: (words..weights.len()).map(row).collect() }
    }

    fn zeroed(&self) -> Self {
        let zeros = |rows: usize| vec![vec![0.0; self.transitions.len()]; rows];
        Self { emissions: zeros(self.emissions.len()), transitions: zeros(self.transitions.len()) }
    }

    /// αₚ(node, j) = e(word, j) Σ αₚ₋₁(earlier, i) T(i, j), scaled to sum to 1 at each place. Gives
    /// α and the scales.
    fn forward(&self, graph: &Graph) -> (Messages, Vec<f64>) {
        let (mut alphas, mut scales): (Messages, _) = (Vec::new(), Vec::new());
        for (place, nodes) in graph.iter().enumerate() {
            let arrive = |&node: &Node| {
                let mut sum = vec![if place == 0 { 1.0 } else { 0.0 }; self.transitions.len()];
                let earlier =
                    alphas.last().into_iter().flat_map(|alphas| graph[place - 1].iter().zip(alphas));
                for (_, alpha) in earlier.filter(|(earlier, _)| earlier.leads_to(node)) {
                    for (share, row) in alpha.iter().zip(&self.transitions) {
                        sum.iter_mut().zip(row).for_each(|(sum, factor)| *sum += share * factor);
                    }
                }
                sum.iter_mut().zip(&self.emissions[node.word]).for_each(|(sum, factor)| *sum *= factor);
                sum
            };
            let mut here: Vec<Vec<f64>> = nodes.iter().map(arrive).collect();
            let scale: f64 = here.iter().flatten().sum();
            here.iter_mut().flatten().for_each(|alpha| *alpha /= scale);
            alphas.push(here);
            scales.push(scale);
        }
        (alphas, scales)
    }

    /// Adds `sign` times the expected counts. Gives the log of the graph's total weight, and the
    /// marginals.
    fn expect(&self, graph: &Graph, sign: f64, counts: &mut Self) -> (f64, Messages) {
        let ((mut alphas, scales), tags) = (self.forward(graph), self.transitions.len());
        let mut betas = vec![vec![1.0; tags]; graph.last().map_or(0, Vec::len)];
        for (place, nodes) in graph.iter().enumerate().rev() {
            let earlier = if place > 0 { &graph[place - 1][..] } else { &[] };
            let mut earlier_betas = vec![vec![0.0; tags]; earlier.len()];
            for (index, (&node, beta)) in nodes.iter().zip(&mut betas).enumerate() {
                for tag in 0..tags {
                    alphas[place][index][tag] *= beta[tag];
                    counts.emissions[node.word][tag] += sign * alphas[place][index][tag];
                    beta[tag] *= self.emissions[node.word][tag] / scales[place];
                }
                for before in (0..earlier.len()).filter(|&before| earlier[before].leads_to(node)) {
                    for (from, row) in self.transitions.iter().enumerate() {
                        let share = sign * alphas[place - 1][before][from];
                        for ((count, factor), onward) in
                            counts.transitions[from].iter_mut().zip(row).zip(&*beta)
                        {
                            earlier_betas[before][from] += factor * onward;
                            *count += share * factor * onward;
                        }
                    }
                }
            }
            betas = earlier_betas;
        }
        (scales.into_iter().map(libm::log).sum(), alphas)
    }
}
