"""pipeline.py SOURCE TARGET TREEBANK TEST MODEL: does the whole job with native tools, and prints JSON.

CRFsuite learns the treebank and tags the source. eflomal links the words, with one sampler. Tags cross
the links that both directions choose, and CRFsuite learns them. Starting Python is not timed, nor is scoring.
"""

import json
import re
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pycrfsuite

from measure import peak_megabytes
from peers import intersected_links, rich_features

Sentences = list[list[str]]

WORD = re.compile(r"\w[\w\u0300-\u036f]*(?:['’-]\w[\w\u0300-\u036f]*)*|\S")
# CRFsuite's default is to converge, which takes several times as long and tags no better.
ITERATIONS = 50
seconds_in_tools = 0.0


@contextmanager
def tool() -> Iterator[None]:
    """Counts the time that is spent in eflomal and CRFsuite, and not in the Python between them."""
    global seconds_in_tools
    started = time.perf_counter()
    yield
    seconds_in_tools += time.perf_counter() - started


def read_raw(path: str) -> Sentences:
    return [WORD.findall(line) for line in Path(path).read_text("utf-8").removesuffix("\n").split("\n")]


def read_conllu(path: str) -> tuple[Sentences, Sentences]:
    blocks = Path(path).read_text("utf-8").strip().split("\n\n")
    rows = [[line.split("\t") for line in block.split("\n") if re.match(r"\d+\t", line)] for block in blocks]
    return [[row[1] for row in block] for block in rows], [[row[3] for row in block] for block in rows]


def train(words: Sentences, tags: Sentences, model: str) -> None:
    features = [rich_features(sentence) for sentence in words]
    with tool():
        trainer = pycrfsuite.Trainer(verbose=False, params={"max_iterations": ITERATIONS})
        for sentence, labels in zip(features, tags, strict=True):
            trainer.append(sentence, labels)
        trainer.train(model)


def tag(words: Sentences, model: str) -> Sentences:
    features = [rich_features(sentence) for sentence in words]
    with tool():
        tagger = pycrfsuite.Tagger()
        tagger.open(model)
        return [tagger.tag(sentence) for sentence in features]


def project(target: Sentences, source_tags: Sentences, links: list[set[str]]) -> Sentences:
    """CRFsuite needs a tag on every token: an unlinked one takes its word's commonest, or its ending's."""
    linked = [
        {int(end): tags[int(start)] for start, end in (link.split("-") for link in pair)}
        for tags, pair in zip(source_tags, links, strict=True)
    ]

    def keys(word: str) -> tuple[str, ...]:
        return word.lower(), f"-{word[-3:]}", ""

    votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for words, tags in zip(target, linked, strict=True):
        for position in sorted(tags):
            for key in keys(words[position]):
                votes[key][tags[position]] += 1
    commonest = {key: counts.most_common(1)[0][0] for key, counts in votes.items()}
    return [
        [
            tags.get(position) or next(commonest[key] for key in keys(word) if key in commonest)
            for position, word in enumerate(words)
        ]
        for words, tags in zip(target, linked, strict=True)
    ]


def main(source_file: str, target_file: str, treebank: str, test: str, model: str) -> None:
    started = time.perf_counter()
    source, target = read_raw(source_file), read_raw(target_file)
    train(*read_conllu(treebank), model)
    source_tags = tag(source, model)
    with tool():
        _, links = intersected_links(source, target, samplers=1)
    train(target, project(target, source_tags, links), model)
    measures = {"seconds": time.perf_counter() - started, "secondsInTools": seconds_in_tools}

    words, gold = read_conllu(test)
    right = [a == b for pair in zip(tag(words, model), gold, strict=True) for a, b in zip(*pair, strict=True)]
    print(json.dumps({**measures, "accuracy": 100 * sum(right) / len(right), "megabytes": peak_megabytes()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
