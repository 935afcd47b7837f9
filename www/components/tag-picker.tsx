import { tagMeaning, tagStyle } from "./tag.tsx";
import "./tag-picker.css";

interface TagPickerProps {
  label: string;
  tags: string[];
  chosen: string[];
  onToggle: (tag: string, wanted: boolean) => void;
}

/** A tag set as switches. */
export function TagPicker({ label, tags, chosen, onToggle }: TagPickerProps) {
  return (
    <fieldset class="tag-picker" aria-label={label}>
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
