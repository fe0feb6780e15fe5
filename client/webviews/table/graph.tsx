/** The automaton around one state, laid out by dagre. */
import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { JSX } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import type { Neighbourhood, StateSummary } from '../../../shared/table';
import { activatable } from '../kit/activate';
import { textWidth } from '../kit/measure';
import { TableContext } from './calls';

const NODE_HEIGHT = 42;
const PADDING = 8;
const MOST_CHARACTERS = 30;
const LEAST_SCALE = 0.7;

type Layout = Graph<GraphLabel, NodeLabel, EdgeLabel>;

/** Drops the words furthest from the dot until the item fits its box. Those next to the dot stay. */
function aroundDot(item: string): string {
  const words = item.split(' ');
  const dot = words.indexOf('•');
  const within = (reach: number): string =>
    [
      dot > reach && '…',
      ...words.slice(Math.max(0, dot - reach), dot + reach + 1),
      dot + reach + 1 < words.length && '…',
    ]
      .filter(Boolean)
      .join(' ');
  let reach = words.length;
  while (reach > 1 && within(reach).length > MOST_CHARACTERS) reach--;
  return within(reach);
}

function layOut({ states, transitions }: Neighbourhood): Layout {
  const graph: Layout = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 10, edgesep: 10, ranksep: 30, marginx: 4, marginy: 8 });
  for (const { state, item } of states)
    graph.setNode(String(state), { width: textWidth(aroundDot(item)) + 2 * PADDING, height: NODE_HEIGHT });
  // dagre stacks a state's neighbours from the bottom up.
  for (const { from, to, symbol } of transitions.toReversed()) {
    graph.setEdge(String(from), String(to), { width: textWidth(symbol) + 2, height: 16, labelpos: 'c' });
  }
  layout(graph);
  return graph;
}

/** A line that rounds its corners. */
function curveThrough([first, ...rest]: readonly Point[]): string {
  const bends = rest
    .slice(0, -1)
    .map(({ x, y }, i) => `Q${x} ${y} ${(x + rest[i + 1].x) / 2} ${(y + rest[i + 1].y) / 2}`);
  const last = rest[rest.length - 1];
  return `M${first.x} ${first.y}${bends.join('')}L${last.x} ${last.y}`;
}

function EdgeSymbol({ x = 0, y = 0, width = 0, height = 0, symbol }: EdgeLabel & { symbol: string }): JSX.Element {
  return (
    <g class="symbol">
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} />
      <text x={x} y={y}>
        {symbol}
      </text>
    </g>
  );
}

function StateBox({
  summary: { state, item, hasConflict },
  box,
  isCentre,
}: {
  summary: StateSummary;
  box: NodeLabel;
  isCentre: boolean;
}): JSX.Element {
  const { follow } = useContext(TableContext);
  const { x = 0, y = 0, width, height } = box;
  return (
    <g
      class={`state ${isCentre ? 'centre' : ''} ${hasConflict ? 'conflict' : ''}`}
      transform={`translate(${x - width / 2} ${y - height / 2})`}
      {...activatable(`State ${state}: ${item}`, () => follow({ state }))}
    >
      <title>{item}</title>
      <rect width={width} height={height} rx={5} />
      <text class="name" x={PADDING} y={16}>
        {state}
        {hasConflict && (
          <tspan class="mark" dx={8}>
            conflict
          </tspan>
        )}
      </text>
      <text x={PADDING} y={34}>
        {aroundDot(item)}
      </text>
    </g>
  );
}

export function AutomatonGraph({ centre, around }: { centre: number; around: Neighbourhood }): JSX.Element {
  const graph = useMemo(() => layOut(around), [around]);
  const { width = 0, height = 0 } = graph.graph();
  const edges = around.transitions.map(({ from, to, symbol }) => ({ ...graph.edge(String(from), String(to)), symbol }));
  return (
    <section class="automaton">
      <h2>Automaton {around.omitted > 0 && <span class="muted">without {around.omitted} further neighbours</span>}</h2>
      <div class="scrolling">
        <svg
          role="group"
          aria-label={`The automaton around state ${centre}`}
          viewBox={`0 0 ${width} ${height}`}
          style={{ maxWidth: `${width}px`, minWidth: `${width * LEAST_SCALE}px` }}
        >
          <marker id="arrow" viewBox="0 0 8 8" refX={8} refY={4} markerWidth={7} markerHeight={7} orient="auto">
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {edges.map(({ points = [] }) => (
            <path class="edge" d={curveThrough(points)} marker-end="url(#arrow)" />
          ))}
          {edges.map((edge) => (
            <EdgeSymbol {...edge} />
          ))}
          {around.states.map((summary) => (
            <StateBox summary={summary} box={graph.node(String(summary.state))} isCentre={summary.state === centre} />
          ))}
        </svg>
      </div>
    </section>
  );
}
