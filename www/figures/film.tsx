// Figures that play by themselves, once, when the reader reaches them.
import { useContext, useEffect, useState } from "preact/hooks";
import { Slider } from "../components/controls.tsx";
import { Icon, IconButton } from "../components/icon.tsx";
import { prefersStillness, Watched } from "./figure.ts";

interface FilmOptions {
  /** How long a frame stays. */
  milliseconds: (frame: number) => number;
  /** Whether the frames are there yet. */
  ready?: boolean;
  /** False where a link asks for one particular frame. */
  autoplay?: boolean;
  /** The film starts again whenever this differs. */
  subject?: unknown;
}

export interface Film {
  /** The frame on show; undefined at rest. It is not the reader's choice, so links leave it out. */
  playhead?: number;
  play: (from?: number) => void;
  stop: () => void;
}

/** Counts from 0 to `last`, and waits while the figure is out of view. */
export function useFilm(
  last: number,
  { milliseconds, ready = true, autoplay = true, subject }: FilmOptions,
): Film {
  const first = autoplay && !prefersStillness() ? 0 : undefined;
  const [shown, setShown] = useState({ subject, playhead: first as number | undefined });
  if (shown.subject !== subject) setShown({ subject, playhead: first });
  const playhead = shown.subject === subject ? shown.playhead : first;
  const go = (playhead?: number) => setShown({ subject, playhead });
  const watched = useContext(Watched);
  useEffect(() => {
    if (playhead === undefined || !ready || !watched) return;
    const timer = setTimeout(() => go(playhead < last ? playhead + 1 : undefined), milliseconds(playhead));
    return () => clearTimeout(timer);
  }, [playhead, last, ready, watched, subject]);
  return { playhead, play: (from = 0) => go(from), stop: () => go() };
}

export function Replay({ film }: { film: Film }) {
  const isPlaying = film.playhead !== undefined;
  return (
    <button
      type="button"
      class="button replay no-print"
      onClick={() => (isPlaying ? film.stop() : film.play())}
    >
      <Icon name={isPlaying ? "step" : "restart"} /> {isPlaying ? "Skip" : "Replay"}
    </button>
  );
}

interface ScrubberProps {
  film: Film;
  label: string;
  frame: number;
  last: number;
  format?: (frame: number) => string;
  /** Sets the frame at which the film rests. */
  onChange: (frame: number) => void;
}

/** Plays a film, pauses it, and goes to any frame. */
export function Scrubber({ film, label, frame, last, format, onChange }: ScrubberProps) {
  const isPlaying = film.playhead !== undefined;
  function stopAt(frame: number) {
    film.stop();
    onChange(frame);
  }
  function play() {
    film.play(frame < last ? frame : 0);
    onChange(last);
  }
  return (
    <div class="row scrubber no-print">
      <IconButton
        primary
        icon={isPlaying ? "pause" : "play"}
        label={isPlaying ? "Pause" : "Play"}
        onClick={() => (isPlaying ? stopAt(frame) : play())}
      />
      <Slider label={label} value={frame} max={last} format={format} live onChange={stopAt} />
    </div>
  );
}
