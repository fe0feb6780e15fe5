/** The package railroad-diagrams lays a track out. Preact then draws its figures, so that no markup is ever parsed. */
import { h, type JSX, type VNode } from 'preact';
import {
  Choice,
  Diagram,
  NonTerminal,
  OneOrMore,
  Optional,
  Sequence,
  Skip,
  Terminal,
  type Figure,
} from 'railroad-diagrams';
import type { Station, Track } from '../../../shared/railroad';
import { activatable } from '../kit/activate';

/** A diagram shrinks to this share of its size to fit, and scrolls beyond that. */
const LEAST_SCALE = 0.7;

Diagram.INTERNAL_ALIGNMENT = 'left';

const stations = new WeakMap<Figure, Station>();

/** The way back round a loop runs from right to left. */
function figureOf(track: Track, backwards: boolean): Figure {
  const figures = (parts: readonly Track[]): Figure[] => parts.map((part) => figureOf(part, backwards));
  switch (track.kind) {
    case 'sequence':
      return track.parts.length === 0
        ? new Skip()
        : new Sequence(figures(backwards ? track.parts.toReversed() : track.parts));
    case 'choice':
      return new Choice(0, figures(track.parts));
    case 'optional':
      return Optional(figureOf(track.part, backwards));
    case 'loop':
      return new OneOrMore(figureOf(track.part, backwards), track.separator && figureOf(track.separator, !backwards));
    default: {
      const figure = track.kind === 'token' ? new Terminal(track.name) : new NonTerminal(track.name);
      stations.set(figure, track);
      return figure;
    }
  }
}

function draw(figure: Figure, visit: (station: Station) => void): VNode {
  const station = stations.get(figure);
  const children =
    typeof figure.children === 'string' ? figure.children : figure.children.map((child) => draw(child, visit));
  const link = station?.definition && activatable(station.name, () => visit(station));
  return h(figure.tagName, { ...figure.attrs, class: station?.kind, ...link }, children) as VNode;
}

export function TrackDiagram({
  track,
  label,
  visit,
}: {
  track: Track;
  label: string;
  visit: (station: Station) => void;
}): JSX.Element {
  const { attrs, children } = new Diagram([figureOf(track, false)]).format(8);
  const style = { maxWidth: `${attrs.width}px`, minWidth: `${Number(attrs.width) * LEAST_SCALE}px` };
  return (
    <svg class="railroad" role="group" aria-label={label} viewBox={String(attrs.viewBox)} style={style}>
      {(children as readonly Figure[]).map((child) => draw(child, visit))}
    </svg>
  );
}
