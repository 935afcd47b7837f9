import { formatShare } from "./format.ts";
import { Icon } from "./icon.tsx";
import { tagStyle } from "./tag.tsx";
import "./tagged-word.css";

interface TaggedWordProps {
  word: string;
  tag?: string;
  certainty?: number;
  pinned?: boolean;
  /** The right tag, to be noted if it is another. */
  right?: string;
}

/** A tag that is less probable than this is marked. */
export const doubtfulBelow = 0.7;

export const isDoubtful = ({ certainty = 1, pinned }: TaggedWordProps) =>
  !pinned && certainty < doubtfulBelow;

/** A word over its tag, small enough for running text. */
export function TaggedWord(props: TaggedWordProps) {
  const { word, tag, certainty, pinned, right } = props;
  const isWrong = Boolean(tag && right && right !== tag);
  const sure = pinned || certainty === undefined ? undefined : `${formatShare(certainty)} sure`;
  return (
    <span class={isDoubtful(props) ? "tagged-word doubtful" : "tagged-word"} title={sure}>
      <bdi>{word}</bdi>{" "}
      <small class={isWrong ? "tinted struck" : "tinted"} style={tagStyle(tag)} dir="ltr">
        {pinned && <Icon name="pin" />}
        {tag}
        {(!tag || isDoubtful(props)) && "?"}
      </small>{" "}
      {isWrong && (
        <small class="tinted" style={tagStyle(right)} dir="ltr">
          ✓{right}{" "}
        </small>
      )}
    </span>
  );
}
