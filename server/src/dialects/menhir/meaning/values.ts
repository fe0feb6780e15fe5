/** Which producers an action reads, and through which words. */
import type { ActionFacts as AllFacts } from '../../../grammar/reading';
import { applyEdits, replacement } from '../../text/edits';
import { referencesIn, type Reference } from '../syntax/ocaml';
import { insideOf, textOf, variablesOf, type Alternative, type Tree } from '../syntax/tree';
import type { Flat } from './inlining';
import type { Clause } from './scope';
import { LIBRARY_FILE } from './source';

type ActionFacts = Pick<AllFacts, 'key' | 'reads'>;

/** A reference in an action, with the position of the producer that it is about, if any. */
export interface Mention {
  readonly reference: Reference;
  readonly position?: number;
}

/** The position that `x`, `$2` or `_2` means. Menhir names an unnamed second producer `_2`. */
export function positionOf({ producers }: Alternative, spelling: string): number | undefined {
  const named = producers.findIndex((producer) => variablesOf(producer).some(({ text }) => text === spelling));
  if (named >= 0) return named;
  const position = /^[$_]\d+$/.test(spelling) ? Number(spelling.slice(1)) - 1 : -1;
  return position in producers ? position : undefined;
}

export function spellingOf(reference: Reference): string | undefined {
  if (reference.kind === 'keyword') return reference.subject;
  return reference.kind === 'word' ? reference.name : `$${reference.position}`;
}

/** Takes no account of variables that the code binds again, so it may find too much, but never too little. */
export function mentionsIn(tree: Tree, alternative: Alternative): Mention[] {
  const { action } = alternative;
  if (!action || action.isPointFree) return [];
  return referencesIn(tree.text, insideOf(action)).map((reference) => {
    const spelling = spellingOf(reference);
    return { reference, position: spelling === undefined ? undefined : positionOf(alternative, spelling) };
  });
}

/** The words in an action that are not the variables of its producers. */
export function freeWords({ source: { tree }, alternative }: Clause): string[] {
  if (alternative.action?.isPointFree) return [textOf(tree, insideOf(alternative.action)).trim()];
  return mentionsIn(tree, alternative).flatMap(({ reference, position }) =>
    reference.kind === 'word' && position === undefined ? reference.name : [],
  );
}

/** The positions of the producers whose value the action reads, or whose value or location. */
export function producersRead(
  tree: Tree,
  alternative: Alternative,
  what: 'value' | 'anything' = 'anything',
): Set<number> {
  const { action, producers } = alternative;
  if (!action) return new Set(producers.length > 0 ? [producers.length - 1] : []);
  if (action.isPointFree)
    return new Set([...producers.keys()].filter((position) => producers[position].pattern?.binders.length));
  const mentions = mentionsIn(tree, alternative).filter(
    ({ reference }) => what === 'anything' || reference.kind !== 'keyword',
  );
  return new Set(mentions.flatMap(({ position }) => position ?? []));
}

/** The action with `operands` in the place of its own names for the producers, and without layout. */
function normalForm(tree: Tree, alternative: Alternative, operands: readonly string[]): string {
  const { action, producers } = alternative;
  if (!action) return operands.at(-1) ?? '';
  const patterns = producers
    .flatMap(({ pattern }, i) => (pattern?.kind === 'tuple' ? `${textOf(tree, pattern)}=${operands[i]};` : []))
    .join('');
  if (action.isPointFree) {
    const read = [...producersRead(tree, alternative)].map((position) => operands[position]);
    return `${patterns}${textOf(tree, insideOf(action)).trim()} ${read.length === 1 ? read[0] : `(${read.join(', ')})`}`.trim();
  }
  const edits = mentionsIn(tree, alternative).flatMap(({ reference, position }) => {
    if (position === undefined || producers[position].pattern?.kind === 'tuple') return [];
    return replacement(
      reference,
      reference.kind === 'keyword' ? `$${reference.keyword}(${operands[position]})` : operands[position],
    );
  });
  const code = applyEdits(tree.text, edits, insideOf(action))
    .replace(/("(?:[^"\\]|\\[^])*")|\s+/g, (_, string?: string) => string ?? ' ')
    .trim();
  return patterns + (code || '()');
}

/** Long keys only arise where inlining repeats an operand at each level. */
const MAX_KEY_LENGTH = 100_000;

/** An inlined action whose value is not read still runs, so it counts unless it is plainly idle. */
function factsFrom({ branch: { clause }, inlined }: Flat, first: number): ActionFacts {
  let next = first;
  const operands = inlined.map((inner) => {
    const facts = inner ? factsFrom(inner, next) : { key: `$${next + 1}`, reads: [next] };
    next += inner?.rhs.length ?? 1;
    return facts;
  });
  const { tree } = clause.source;
  const read = producersRead(tree, clause.alternative);
  const keys = operands.map(({ key }) => (/^\$\d+$/.test(key) ? key : `(${key})`));
  const isUsers = (inner: Flat | undefined): boolean =>
    inner !== undefined && inner.branch.clause.source.file !== LIBRARY_FILE;
  const effects = keys.filter((key, i) => !read.has(i) && isUsers(inlined[i]) && !/^\$\d+$|^\(\(\)\)$/.test(key));
  return {
    key: [...effects, normalForm(tree, clause.alternative, keys)].join('; ').slice(0, MAX_KEY_LENGTH),
    reads: operands.flatMap(({ reads }, i) => (read.has(i) || effects.includes(keys[i]) ? reads : [])),
  };
}

export function actionFacts(flat: Flat): ActionFacts {
  const { key, reads } = factsFrom(flat, 0);
  return { key: key === '()' ? '' : key, reads };
}
