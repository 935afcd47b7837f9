"""peers.py JOB FILE: gives a peer the work in a JSON file, and prints its measures as JSON.

Only the peer's own work is timed: reading the text and making features are not.
"""

import json
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import TypedDict

from measure import peak_megabytes


class Sentence(TypedDict):
    words: list[str]
    tags: list[str]


class Work(TypedDict):
    train: list[Sentence]
    test: list[Sentence]
    translation: list[Sentence]
    repeats: int
    model: str
    # The name of one of CRF_VARIANTS.
    variant: str
    samplers: int


Measures = dict[str, float | list[str]]


def timed(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def paper_features(words: list[str]) -> list[list[str]]:
    """Those of Täckström and others, and a bias, as twintag's `crf` has them."""

    def of_word(word: str) -> list[str]:
        shapes = {"C": word[0].isupper(), "H": "-" in word, "D": any(letter.isnumeric() for letter in word)}
        suffixes = [f"s{word[-length:]}" for length in range(1, min(3, len(word)) + 1)]
        return ["b", f"w{word}", *suffixes, *(name for name, holds in shapes.items() if holds)]

    return [of_word(word) for word in words]


def rich_features(words: list[str]) -> list[list[str]]:
    """What a user of CRFsuite would choose: the word, its affixes, its shape and its neighbours."""
    lower = ["^", *(word.lower() for word in words), "$"]
    return [
        [
            *("b", f"w{own}", f"<{before}", f">{after}"),
            *(f"s{own[-length:]}" for length in range(1, min(4, len(own)) + 1)),
            *(f"p{own[:length]}" for length in range(1, min(3, len(own)) + 1)),
            f"h{word[0].isupper():d}{word.isdigit():d}{word.isalpha():d}",
        ]
        for word, before, own, after in zip(words, lower, lower[1:], lower[2:], strict=False)
    ]


Features = Callable[[list[str]], list[list[str]]]
CRF_VARIANTS: dict[str, tuple[Features, dict[str, float]]] = {
    # The very model that `crf` trains: a weight for every feature and tag.
    "dense": (paper_features, {"c2": 1, "feature.possible_states": 1, "feature.possible_transitions": 1}),
    # CRFsuite's default: weights only for the pairs that occur.
    "sparse": (paper_features, {"c2": 1}),
    "tuned": (rich_features, {"c2": 0.05, "feature.possible_transitions": 1}),
}


def train_crf(work: Work) -> Measures:
    import pycrfsuite

    features, parameters = CRF_VARIANTS[work["variant"]]
    trainer = pycrfsuite.Trainer(verbose=False)
    for sentence in work["train"]:
        trainer.append(features(sentence["words"]), sentence["tags"])
    no_early_stop = {"epsilon": 0, "delta": 0}
    trainer.set_params({"max_iterations": work["repeats"], **parameters, **no_early_stop})
    seconds = timed(lambda: trainer.train(work["model"]))
    return {**tag(work, repeats=1), "seconds": seconds}


def tag(work: Work, repeats: int | None = None) -> Measures:
    import pycrfsuite

    features, _ = CRF_VARIANTS[work["variant"]]
    tagger = pycrfsuite.Tagger()
    tagger.open(work["model"])
    items = [pycrfsuite.ItemSequence(features(sentence["words"])) for sentence in work["test"]]
    times = [timed(lambda: [tagger.tag(item) for item in items]) for _ in range(repeats or work["repeats"])]
    found = [tag for item in items for tag in tagger.tag(item)]
    gold = [tag for sentence in work["test"] for tag in sentence["tags"]]
    right = sum(a == b for a, b in zip(found, gold, strict=True))
    return {"seconds": statistics.median(times), "accuracy": 100 * right / len(gold)}


def train_hmm(work: Work) -> Measures:
    import numpy
    from hmmlearn.hmm import CategoricalHMM

    numbers: dict[str, int] = {}
    words = [word.lower() for sentence in work["train"] for word in sentence["words"]]
    tokens = numpy.array([[numbers.setdefault(word, len(numbers))] for word in words])
    lengths = [len(sentence["words"]) for sentence in work["train"]]
    gold = [tag for sentence in work["train"] for tag in sentence["tags"]]
    model = CategoricalHMM(
        12, n_iter=work["repeats"], tol=-numpy.inf, implementation="scaling", random_state=1
    )
    seconds = timed(lambda: model.fit(tokens, lengths))
    best: dict[int, int] = {}
    for (state, _), count in Counter(zip(model.predict(tokens, lengths), gold, strict=True)).most_common():
        best.setdefault(state, count)
    return {"seconds": seconds, "accuracy": 100 * sum(best.values()) / len(gold)}


def intersected_links(
    source: list[list[str]], target: list[list[str]], samplers: int
) -> tuple[float, list[set[str]]]:
    """eflomal's time, and the links that both its directions choose between four-letter prefixes."""
    import eflomal

    texts = ([" ".join(word.lower()[:4] for word in words) for words in text] for text in (source, target))
    lines, aligner = list(texts), eflomal.Aligner(n_samplers=samplers)
    with tempfile.TemporaryDirectory() as folder:
        forward, reverse = Path(folder, "forward"), Path(folder, "reverse")
        files = {"links_filename_fwd": str(forward), "links_filename_rev": str(reverse)}
        seconds = timed(lambda: aligner.align(*lines, **files))
        pairs = zip(forward.read_text().splitlines(), reverse.read_text().splitlines(), strict=True)
        return seconds, [set(a.split()) & set(b.split()) for a, b in pairs]


def align(work: Work) -> Measures:
    source, target = ([s["words"] for s in text] for text in (work["translation"], work["train"]))
    seconds, links = intersected_links(source, target, work["samplers"])
    return {"seconds": seconds, "links": [" ".join(pair) for pair in links]}


JOBS: dict[str, Callable[[Work], Measures]] = {"crf": train_crf, "tag": tag, "em": train_hmm, "align": align}

if __name__ == "__main__":
    job, file = sys.argv[1:]
    measures = JOBS[job](json.loads(Path(file).read_text(encoding="utf-8")))
    print(json.dumps({**measures, "megabytes": peak_megabytes()}))
