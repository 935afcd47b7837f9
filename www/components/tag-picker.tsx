import { tagMeaning, tagStyle } from "./tag.tsx";
import "./tag-picker.css";

interface TagPickerProps {
  label: string;
  tags: string[];
  chosen: string[];
  /** Draws a tick box on each tag, where several may be chosen. */
  several?: boolean;
  onToggle: (tag: string, wanted: boolean) => void;
}

/** A tag set as switches. */
export function TagPicker({ label, tags, chosen, several, onToggle }: TagPickerProps) {
  return (
    <fieldset class={several ? "tag-picker several" : "tag-picker"} aria-label={label}>
      {tags.map((tag) => (
        <button
          key={tag}
          type="button"
          class="tag"
          style={tagStyle(tag)}
          title={tagMeaning(tag)}
          aria-pressed={chosen.includes(tag)}
          onClick={() => onToggle(tag, !chosen.includes(tag))}
        >
          {tag}
        </button>
      ))}
    </fieldset>
  );
}
