import { useComputed } from "@preact/signals";
import { Lazy } from "./lazy.tsx";
import { panels } from "./registry.ts";
import { setView, view } from "./store.ts";

/** The panels, one at a time. */
export function PanelTabs() {
  const wanted = useComputed(() => view.value.panel).value;
  const open = panels.find(({ id, holds = id }) => id === wanted || holds === wanted) ?? panels[0];
  if (!open) return null;

  const turn = (event: KeyboardEvent) => {
    const at = panels.indexOf(open);
    const index = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    const next = index === undefined ? undefined : panels.at(index % panels.length);
    if (!next) return;
    event.preventDefault();
    setView({ panel: next.id });
    document.getElementById(`tab-${next.id}`)?.focus();
  };

  return (
    <section class="panels" aria-label="Look closer">
      <div class="tabs no-print" role="tablist" onKeyDown={turn}>
        {panels.map(({ id, title }) => (
          <button
            key={id}
            id={`tab-${id}`}
            type="button"
            role="tab"
            aria-selected={id === open.id}
            aria-controls="panel"
            tabIndex={id === open.id ? 0 : -1}
            onClick={() => setView({ panel: id })}
          >
            {title}
          </button>
        ))}
      </div>
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${open.id}`}>
        <h2 class="visually-hidden">{open.title}</h2>
        <Lazy key={open.id} load={open.load} />
      </div>
    </section>
  );
}
