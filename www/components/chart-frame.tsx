import type { ComponentChildren, RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Table, toCsv } from "./csv.ts";
import { download, fileStem } from "./download.ts";
import { Icon } from "./icon.tsx";
import { Menu } from "./menu.tsx";
import "./chart-frame.css";

interface ExportMenuProps {
  title: string;
  /** What the pictures show. */
  of: RefObject<HTMLElement | null>;
  table: () => Table;
}

/** Saves any part of the page as SVG or PNG, and its data as CSV. */
export function ExportMenu({ title, of, table }: ExportMenuProps) {
  const [failed, setFailed] = useState(false);
  const stem = fileStem(title);

  async function savePicture(kind: "svg" | "png") {
    try {
      const { toPng, toSvg } = await import("./picture.ts");
      if (!of.current) return;
      if (kind === "svg") download(`${stem}.svg`, toSvg(of.current), "image/svg+xml");
      else download(`${stem}.png`, await toPng(of.current), "image/png");
      setFailed(false);
    } catch {
      setFailed(true);
    }
  }

  return (
    <div class="row no-print">
      {failed && (
        <span class="hint" role="alert">
          The picture could not be made. Try another format.
        </span>
      )}
      <Menu face={<Icon name="download" />} label={`Save “${title}”`} class="button quiet round">
        <button type="button" onClick={() => savePicture("svg")}>
          Drawing (SVG)
        </button>
        <button type="button" onClick={() => savePicture("png")}>
          Picture (PNG)
        </button>
        <button type="button" onClick={() => download(`${stem}.csv`, toCsv(table()), "text/csv")}>
          Data (CSV)
        </button>
      </Menu>
    </div>
  );
}

interface ChartFrameProps {
  title: string;
  /** One sentence on how to read the chart. */
  howToRead: ComponentChildren;
  /** The chart's data, for CSV. */
  table: () => Table;
  /** Shown beside the title, and left out of pictures. */
  controls?: ComponentChildren;
  children: ComponentChildren;
}

/** What every chart sits in: a title, a sentence on how to read it, and export. */
export function ChartFrame({ title, howToRead, table, controls, children }: ChartFrameProps) {
  const frame = useRef<HTMLDivElement>(null);
  return (
    <div class="chart-frame" ref={frame}>
      <div class="chart-head">
        <p class="chart-title">{title}</p>
        {controls && <div class="row no-print">{controls}</div>}
        <ExportMenu title={title} of={frame} table={table} />
      </div>
      {children}
      <p class="hint">{howToRead}</p>
    </div>
  );
}
