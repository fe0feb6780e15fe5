/** A parse tree, with its leaves on one line so that they read as the sentence. */
import { flextree, type FlextreeNode } from 'd3-flextree';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { DrawnTree } from '../../../shared/protocol';
import { textWidth } from './measure';
import './tree.css';

const LEVEL = 50;
const BOX_HEIGHT = 24;
const PADDING = 7;
const GAP = 6;
/** A tree shrinks to this share of its size to fit, and scrolls beyond that. */
const LEAST_SCALE = 0.65;

type Placed = FlextreeNode<DrawnTree>;

function boxWidth({ label }: DrawnTree): number {
  return textWidth(label) + 2 * PADDING;
}

/** A leaf reserves the column down to the last level, where it is drawn. */
function layOut(tree: DrawnTree): Placed {
  const layout = flextree<DrawnTree>({ children: ({ children }) => (children.length > 0 ? [...children] : undefined) });
  const root = layout.hierarchy(tree);
  layout.nodeSize(({ data, depth, children }) => [
    boxWidth(data) + GAP,
    LEVEL * (children ? 1 : root.height - depth + 1),
  ]);
  return layout(root);
}

function Edge({ parent, child, y }: { parent: Placed; child: Placed; y: number }): JSX.Element {
  const top = parent.y + BOX_HEIGHT;
  const middle = (top + child.y) / 2;
  return (
    <path
      class="edge"
      d={`M${parent.x} ${top}C${parent.x} ${middle} ${child.x} ${middle} ${child.x} ${child.y}V${y}`}
    />
  );
}

function Box({ node: { data, x, children }, y }: { node: Placed; y: number }): JSX.Element {
  const width = boxWidth(data);
  return (
    <g class={`node ${data.kind} ${children ? 'inner' : 'leaf'}`}>
      <rect x={x - width / 2} y={y} width={width} height={BOX_HEIGHT} rx={data.kind === 'token' ? BOX_HEIGHT / 2 : 4} />
      <text x={x} y={y + BOX_HEIGHT / 2}>
        {data.label}
      </text>
    </g>
  );
}

export function Tree({ tree, description }: { tree: DrawnTree; description: string }): JSX.Element {
  const root = useMemo(() => layOut(tree), [tree]);
  const nodes: Placed[] = [];
  root.eachBefore((node) => nodes.push(node));
  const left = nodes.reduce((least, { x, data }) => Math.min(least, x - boxWidth(data) / 2), 0) - 2;
  const width = nodes.reduce((most, { x, data }) => Math.max(most, x + boxWidth(data) / 2), 0) + 2 - left;
  const baseline = root.height * LEVEL;
  const yOf = (node: Placed): number => (node.children ? node.y : baseline);
  const style = { maxWidth: `${width}px`, minWidth: `${width * LEAST_SCALE}px` };
  return (
    <svg
      class="tree"
      role="img"
      aria-label={description}
      viewBox={`${left} -2 ${width} ${baseline + BOX_HEIGHT + 4}`}
      style={style}
    >
      {nodes.map((node) => node.parent && <Edge parent={node.parent} child={node} y={yOf(node)} />)}
      {nodes.map((node) => (
        <Box node={node} y={yOf(node)} />
      ))}
    </svg>
  );
}
