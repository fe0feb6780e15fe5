/** "Save as restriction": a repair's answers as new lines of the `.restrict` file, offered only if they give the repair's trees. */
import { compare, QUICK } from '../../compare/compare';
import type { Restriction, Shape } from '../../automata/restriction';
import { uniqueBy } from '../../grammar/collections';
import type { Reading } from '../../grammar/reading';
import type { Tree } from '../../grammar/tree';
import { withinLimits, type Work } from '../../grammar/work';
import { automatonOf } from '../../lr/build';
import type { Proposal } from '../../repair/dialogue';
import { conflictCount } from '../../repair/candidate';
import { effectsOf } from '../effects';
import { generate, type Generation } from '../generate';
import { levelsOf } from '../intersect';
import type { Lineage } from '../lineage';
import { readRules } from '../resolve';
import { Labelling } from './labelling';
import { isAboutOperators, operatorWords, placementsFor } from './ladder';
import { Printer } from './printer';
import { withFewestEdges } from './spines';

/** The ways to say restrictions, the most readable first. */
const STYLES = ['levels', 'spines', 'edges'] as const;
type Style = (typeof STYLES)[number];

/** The restrictions on a generated grammar, as they bear on the productions that the user wrote. */
function asWritten({ productions, symbols }: Lineage, restrictions: readonly Restriction[]): Restriction[] {
  const traced = <T extends Shape>(shapes: readonly T[]): T[] => {
    const originals = shapes.flatMap((shape) => {
      const production = productions[shape.production];
      const from = shape.from && { ...shape.from, tokens: shape.from.tokens.flatMap((token) => symbols[token] ?? []) };
      return production === undefined ? [] : [{ ...shape, production, from }];
    });
    return uniqueBy(originals, (shape) => JSON.stringify(shape)).sort((a, b) => a.production - b.production);
  };
  const tree = ({ symbol, production, children }: Tree): Tree =>
    production !== undefined && productions[production] === undefined && children.length === 1
      ? tree(children[0])
      : { symbol: symbols[symbol] ?? symbol, production: productions[production ?? -1], children: children.map(tree) };
  return restrictions.flatMap((restriction): Restriction[] => {
    if (restriction.kind === 'pattern') return [{ ...restriction, tree: tree(restriction.tree) }];
    if (restriction.kind === 'shape') return traced([restriction.parent]).map((parent) => ({ kind: 'shape', parent }));
    const parents = restriction.parent ? traced([restriction.parent]) : [undefined];
    return parents.map((parent) => ({
      ...restriction,
      parent,
      forbidden: traced(restriction.forbidden),
      via: restriction.via && traced(restriction.via),
    }));
  });
}

/** The file with the new lines. Those that forbid come last, one for each of `groups`. */
function textWith(
  { rules }: Generation,
  restrictions: readonly Restriction[],
  style: Style,
): { text: string; groups: Restriction[][] } {
  const { grammar } = rules;
  const labels = new Labelling(rules);
  const printer = new Printer(grammar, labels, style === 'edges');
  const levels = levelsOf(rules.lines);
  const ranking =
    style === 'levels' ? restrictions.filter((restriction) => isAboutOperators(grammar, restriction)) : [];
  const groups = printer.groups(restrictions.filter((restriction) => !ranking.some((other) => other === restriction)));
  const endOfLine = (offset: number): number => offset + rules.text.slice(offset).search(/[\r\n]|$/);

  const insertions: [number, string][] = [];
  const ladder: string[] = [];
  for (const placement of placementsFor(grammar, ranking, levels)) {
    const { keyword, joins, above } = placement;
    const words = operatorWords(grammar, placement, printer).join(' ');
    if (joins) insertions.push([joins.end, ` ${words}`]);
    else if (above) insertions.push([endOfLine(above.end), `\n${keyword} ${words}`]);
    else if (levels.length > 0) insertions.push([levels[0].start, `${keyword} ${words}\n`]);
    else ladder.push(`${keyword} ${words}`);
  }
  const forbidding = groups.map((group) => printer.line(group));
  const kept = insertions
    .sort(([a], [b]) => a - b)
    .reduceRight((text, [at, addition]) => text.slice(0, at) + addition + text.slice(at), rules.text);
  const added = [labels.lines(), ladder, forbidding]
    .filter(({ length }) => length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
  const gap = kept.trim() === '' || added === '' || /\n\r?\n$/.test(kept) ? '' : kept.endsWith('\n') ? '\n' : '\n\n';
  return { text: kept + gap + added, groups };
}

/**
 * The proposal with the new text of the `.restrict` file in place of the grammar's.
 * @param proposal A rewrite of `generation.generated`.
 */
export function saveAsRestriction(
  written: Reading,
  generation: Generation,
  proposal: Proposal,
  work: Work,
): Omit<Proposal, 'form'> | undefined {
  if (!proposal.restrictions?.length) return undefined;
  const rewritten = written.reread(proposal.text).grammar;

  const attempt = (restrictions: readonly Restriction[], style: Style): Omit<Proposal, 'form'> | undefined => {
    const { text, groups } = textWith(generation, restrictions, style);
    const after = generate(written, readRules(written.grammar, text), work);
    const { grammar } = after.generated;
    const remaining = after.errors.length > 0 ? Infinity : conflictCount(automatonOf(grammar, work));
    if (remaining > proposal.remaining || compare(rewritten, grammar, { work, effort: QUICK }).verdict === 'different')
      return undefined;
    const lines = after.rules.lines.slice(after.rules.lines.length - groups.length);
    const effects = effectsOf(after, work, lines);
    const needless = groups.filter((_, i) => (effects.get(lines[i])?.kind ?? 'removes') !== 'removes').flat();
    const shorter =
      needless.length > 0
        ? attempt(
            restrictions.filter((restriction) => !needless.includes(restriction)),
            style,
          )
        : undefined;
    return shorter ?? { ...proposal, text, remaining };
  };

  const restrictions = asWritten(generation.lineage, proposal.restrictions).map((restriction) =>
    withFewestEdges(written.grammar, restriction),
  );
  for (const style of STYLES) {
    const saved = withinLimits(() => attempt(restrictions, style));
    if (saved) return saved;
  }
  return undefined;
}
