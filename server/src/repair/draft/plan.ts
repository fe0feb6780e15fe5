/** Compares a draft with its original, and says which rules must be written. */
import type { Plan, PlannedAlternative, PlannedRule, Written } from '../../grammar/changes';
import { groupBy, minBy } from '../../grammar/collections';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { mentions, productive, useful } from '../../grammar/sets';
import type { Draft } from './draft';
import { nameVariants, type NamingOptions } from './naming';
import { copiedProduction, ownAction } from './terms';
import { allProductions, formsAtEdges, isWrapper, ladderOrder } from './variants';

/** For each draft symbol that keeps an original's name, that original. */
type Heirs = Map<Sym, Sym>;

/** The least restricted variant keeps the name, unless another is the start symbol. */
function heirOf(draft: Draft, variants: readonly Sym[]): Sym {
  const { grammar } = draft;
  if (variants.length === 1) return variants[0];
  const outsideUses = (variant: Sym): number =>
    mentions(grammar)[variant].filter(({ lhs }) => !variants.includes(lhs)).length;
  const breadth = (variant: Sym): number =>
    new Set(allProductions(draft, variant).map(({ index }) => draft.origin(index))).size;
  const depth = (variant: Sym): number => formsAtEdges(draft, variant).size;
  const isStart = (variant: Sym): number => Number(grammar.starts.includes(variant));
  const merits = [isStart, (variant: Sym): number => -Number(isWrapper(draft, variant)), breadth, depth, outsideUses];
  return merits.reduce((best, merit) => minBy(groupBy(best, merit), ([value]) => -value)?.[1] as Sym[], variants)[0];
}

function isSound(draft: Draft, { rhs }: Production): boolean {
  return rhs.every((symbol) => productive(draft.original)[symbol]);
}

function isUnchanged(draft: Draft, heirs: Heirs, symbol: Sym): boolean {
  const originals = draft.original
    .productionsOf(draft.parts[symbol][0])
    .filter((production) => isSound(draft, production));
  const productions = draft.grammar.productionsOf(symbol);
  return (
    productions.length === originals.length &&
    productions.every(
      ({ index, rhs }, i) =>
        copiedProduction(draft.values[index]) === originals[i].index &&
        rhs.every((child, at) => heirs.get(child) === originals[i].rhs[at]),
    )
  );
}

/** An expansion of a parameterised rule cannot change in place, so only an unchanged variant can keep its name. */
function findHeirs(draft: Draft, copied: readonly Sym[]): Heirs {
  const single = [...draft.parts.keys()].filter(
    (symbol) => draft.parts[symbol].length === 1 && !copied.includes(symbol),
  );
  const heirs: Heirs = new Map();
  for (const [original, variants] of groupBy(single, (symbol) => draft.parts[symbol][0])) {
    const isFixed = draft.original.symbols[original].role === 'instance';
    for (const heir of isFixed ? variants : [heirOf(draft, variants)]) heirs.set(heir, original);
  }
  for (let before = Infinity; heirs.size < before;) {
    before = heirs.size;
    for (const [heir, original] of heirs)
      if (draft.original.symbols[original].role === 'instance' && !isUnchanged(draft, heirs, heir)) heirs.delete(heir);
  }
  return heirs;
}

/** Rules that no sentence uses any more, and that no other rule of the file names. */
function unusedRules({ original }: Draft, heirs: Heirs): Sym[] {
  const kept = new Set(heirs.values());
  const idle = original.productions.filter(
    ({ lhs, rhs }) => !useful(original)[lhs] || rhs.some((symbol) => !productive(original)[symbol]),
  );
  const needed = new Set(idle.flatMap(({ rhs }) => rhs));
  for (const symbol of needed)
    if (!kept.has(symbol))
      for (const { rhs } of original.productionsOf(symbol)) rhs.forEach((child) => needed.add(child));
  return original.nonterminals.filter(
    (symbol) =>
      useful(original)[symbol] && original.symbols[symbol].role === 'rule' && !kept.has(symbol) && !needed.has(symbol),
  );
}

export interface PlanOptions extends NamingOptions {
  /** Expansions of parameterised rules that are to become rules of the file, though they have not changed. */
  readonly copied?: readonly Sym[];
}

/** With the name that each symbol of the draft has in the new text. */
export function planOf(draft: Draft, options: PlanOptions): Plan & { nameOf(symbol: Sym): string } {
  if (draft.isOriginal && !options.copied)
    return { rules: [], removed: [], nameOf: (symbol) => draft.original.name(symbol) };
  const heirs = findHeirs(draft, options.copied ?? []);
  const changed = ladderOrder(
    draft,
    draft.grammar.nonterminals.filter((symbol) => !heirs.has(symbol) || !isUnchanged(draft, heirs, symbol)),
    heirs,
  );
  const names = nameVariants(
    draft,
    changed.filter((symbol) => !heirs.has(symbol)),
    heirs,
    options,
  );
  const spell = (symbol: Sym): Sym | string => heirs.get(symbol) ?? (names.get(symbol) as string);
  const rules = changed.map((symbol): PlannedRule => {
    const alternatives: PlannedAlternative[] = draft.grammar
      .productionsOf(symbol)
      .map(({ index, rhs }) => ({ rhs: rhs.map(spell), values: draft.values[index] }));
    const heir = heirs.get(symbol);
    const unsound =
      heir === undefined ? [] : draft.original.productionsOf(heir).filter((production) => !isSound(draft, production));
    alternatives.push(...unsound.map((production) => ({ rhs: production.rhs, values: [ownAction(production)] })));
    return {
      head: spell(symbol),
      parts: draft.parts[symbol],
      alternatives,
      isSpelledOut: options.copied?.includes(symbol),
    };
  });
  const nameOf = (symbol: Sym): string => names.get(symbol) ?? draft.original.name(heirs.get(symbol) as Sym);
  return { rules, removed: unusedRules(draft, heirs), nameOf };
}

/** The main file of the reading whose grammar the draft began as, changed to say the draft. */
export function write(reading: Reading, draft: Draft, plan: Plan): Written {
  const written: Written =
    plan.rules.length + plan.removed.length > 0 ? reading.rewrite(plan) : { text: reading.files[0].text, notes: [] };
  const { construction } = draft.grammar.generator;
  if ('refusal' in written || construction === draft.original.generator.construction) return written;
  const amended = reading.reread(written.text).amend([{ kind: 'construction', construction }]);
  return 'refusal' in amended
    ? amended
    : {
        ...written,
        text: amended.text,
        notes: [...written.notes, ...amended.notes],
        effects: [...(written.effects ?? []), ...(amended.effects ?? [])],
      };
}

/**
 * For each production of the text that was written from a draft, the production of the draft's original that it stands for.
 * Productions are matched by their symbols' names. Mid-rule actions are numbered afresh, and so match by their order.
 */
export function originsIn(written: Grammar, draft: Draft, nameOf: (symbol: Sym) => string): (number | undefined)[] {
  const draftNames = new Set(draft.grammar.symbols.map((_, symbol) => nameOf(symbol)));
  const isShared = (name: string): boolean =>
    draftNames.has(name) &&
    written.symbols[written.find(name) ?? -1]?.role !== 'action' &&
    written.find(name) !== undefined;
  const byShape = ({ productions }: Grammar, spell: (symbol: Sym) => string): Map<string, Production[]> =>
    groupBy(productions, ({ lhs, rhs }) =>
      [lhs, ...rhs].map((symbol) => (isShared(spell(symbol)) ? spell(symbol) : '?')).join(' '),
    );
  const drafted = byShape(draft.grammar, nameOf);
  const origins = new Array<number | undefined>(written.productions.length).fill(undefined);
  for (const [shape, productions] of byShape(written, (symbol) => written.name(symbol))) {
    const alike = drafted.get(shape);
    if (alike?.length === productions.length)
      productions.forEach(({ index }, i) => (origins[index] = draft.origin(alike[i].index)));
  }
  return origins;
}
