/** Figures as Markdown, and their place in docs/performance.md. */
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import type { Figure, Measured } from './section';

const HEADER = ['Measure', 'Espalier', 'Beside', 'Ratio', 'Target'];

function amount(value: number | string, unit?: string): string {
  const digits =
    typeof value === 'number' && Math.abs(value) < 10 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 };
  return [value.toLocaleString('en-US', digits), unit].filter(Boolean).join(' ');
}

/** The number that a figure's target bounds. */
function judged({ value, peer }: Figure): number {
  return Number(value) / (peer?.value ?? 1);
}

export function isMissed(figure: Figure): boolean {
  return judged(figure) > (figure.atMost ?? Infinity) || judged(figure) < (figure.atLeast ?? -Infinity);
}

function cells(figure: Figure): string[] {
  const { what, value, unit, peer, atMost, atLeast } = figure;
  const bound = (sign: string, limit?: number): string =>
    limit === undefined ? '' : `${sign} ${amount(limit, peer ? undefined : unit)}`;
  const target = [bound('≥', atLeast), bound('≤', atMost), isMissed(figure) && '**missed**'].filter(Boolean).join(', ');
  return [
    what,
    amount(value, unit),
    peer ? `${peer.name}: ${amount(peer.value, unit)}` : '',
    peer ? judged(figure).toFixed(2) : '',
    target,
  ];
}

/** Columns that no figure uses are left out. */
export function table(figures: readonly Figure[]): string {
  const body = figures.map((figure) => cells(figure).map((cell) => cell.replaceAll('|', '\\|')));
  const columns = HEADER.map((heading, i) => [heading, ...body.map((row) => row[i])]).filter((column) =>
    column.slice(1).some(Boolean),
  );
  const padded = columns.map(([heading, ...rest]) => {
    const width = Math.max(heading.length, ...rest.map((cell) => cell.length));
    return [heading, '-'.repeat(width), ...rest].map((cell) => cell.padEnd(width));
  });
  return (padded[0] ?? []).map((_, row) => `| ${padded.map((column) => column[row]).join(' | ')} |`).join('\n');
}

export function chapter({ title, method, figures }: Measured): string {
  return `## ${title}\n\n${method.trim().replace(/\n +/g, '\n')}\n\n${table(figures)}`;
}

export function machine(): string {
  const generators = ['Bison', 'Menhir'].flatMap((name) => {
    const version = /\d[\d.]+/.exec(spawnSync(name.toLowerCase(), ['--version'], { encoding: 'utf8' }).stdout ?? '');
    return version ? [`${name} ${version[0]}`] : [];
  });
  const hardware = `${availableParallelism()} cores (${cpus()[0].model.trim()}) and ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `Measured on ${hardware} under ${type()}, with ${[`Node ${process.versions.node}`, ...generators].join(', ')}.`;
}

/** The page with the block of this name replaced, or added at its end. */
export function withBlock(page: string, name: string, content: string): string {
  const [opening, closing] = [`<!-- bench: ${name} -->`, '<!-- end -->'];
  const block = `${opening}\n${content}\n${closing}`;
  const start = page.indexOf(opening);
  if (start < 0) return `${page.trimEnd()}\n\n${block}\n`;
  return page.slice(0, start) + block + page.slice(page.indexOf(closing, start) + closing.length);
}
