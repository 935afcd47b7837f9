// Texts that do not go line by line: the offer to pair their sentences, and what came of it.

import type { PairingOffer } from "../../pkg/reader.js";
import { ManualLink } from "../components/manual-link.tsx";
import type { Reading } from "./input.ts";
import { options, setOptions } from "./input-store.ts";
import { languageName } from "./names.ts";
import { PairReview } from "./pair-review.tsx";

/** For each sign, what it means and what the button says. */
const offers: Record<PairingOffer, { sign: string; cure: string; action: string }> = {
  prose: {
    sign: "This is running text.",
    cure: "twintag can split it into sentences, and find each one’s translation.",
    action: "Pair the sentences",
  },
  unequal: {
    sign: "The texts have different numbers of lines.",
    cure: "twintag can find each sentence’s translation.",
    action: "Pair the sentences",
  },
  slipped: {
    sign: "In places, the lines are out of step.",
    cure: "Each sentence there would be learned from the wrong translation.",
    action: "Mend the pairs",
  },
};

const pair = () => setOptions({ pair: true });

export function Offer({ offer }: { offer: PairingOffer }) {
  const { sign, cure, action } = offers[offer];
  return (
    <div class="message conflict">
      <p>
        {sign} {cure} <ManualLink topic="pairing">How pairing works</ManualLink>
      </p>
      <button type="button" class="button primary" onClick={pair}>
        {action}
      </button>
    </div>
  );
}

/** The same in short, beside the button that would train on the lines as they are. */
export function OfferLine({ offer }: { offer: PairingOffer }) {
  return (
    <p class="hint">
      {offers[offer].sign}{" "}
      <button type="button" class="text-button" onClick={pair}>
        {offers[offer].action}
      </button>
    </p>
  );
}

export function Paired({ read }: { read: Reading }) {
  const { documents } = read.pairing;
  if (!options.value.pair || (read.ready && documents.length === 0)) return null;
  const name = (side: number) => languageName(read, read.languages[side]?.name ?? "");
  return (
    <>
      {read.ready &&
        documents.map((paired, source) => (
          <PairReview key={paired.fingerprint} paired={paired} title={`${name(0)} and ${name(source + 1)}`} />
        ))}
      <p class="hint">
        {read.ready && "A doubtful pair is not learned from, but its text is still tagged. "}
        <button type="button" class="text-button" onClick={() => setOptions({ pair: false })}>
          Take the lines as they are
        </button>
      </p>
    </>
  );
}
