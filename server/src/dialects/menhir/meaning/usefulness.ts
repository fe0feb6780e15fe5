/** What is declared or defined in vain, and the shapes of grammar that Menhir turns down. */
import { groupBy } from '../../../grammar/collections';
import type { Grammar, Production, Sym } from '../../../grammar/grammar';
import type { Finding, Span } from '../../../grammar/reading';
import { nullable } from '../../../grammar/sets';
import { uselessRuleFindings } from '../../text/usefulness';
import { isInline } from './expansion';
import type { Model } from './model';
import { eachUse, type Definition, type Use } from './scope';
import { LIBRARY_FILE, spanIn } from './source';

/** The definitions that the start symbols need, be it only as an argument. */
export function usedDefinitions({ reachable }: Model): Set<Definition> {
  const used = new Set([...reachable].flatMap(({ head }) => (head.kind === 'definition' ? head : [])));
  const mark = ({ target }: Use): unknown =>
    typeof target !== 'number' && target.kind === 'definition' && used.add(target);
  for (const { clauses } of used) for (const { uses } of clauses) for (const use of uses) eachUse(use, mark);
  return used;
}

/** As for Menhir, a mention in any rule is a use, even in a `%prec` or a rule that is never expanded. */
function unusedTokens({ scope }: Model): Finding[] {
  const used = new Set<Use['target'] | undefined>();
  for (const { clauses } of scope.definitions) {
    for (const { uses, override } of clauses) {
      used.add(override);
      for (const use of uses) eachUse(use, ({ target }) => used.add(target));
    }
  }
  return [...scope.terminals.byName.values()].flatMap((terminal) => {
    const { name, declared: span } = terminal;
    return span && !used.has(terminal)
      ? {
          severity: 'warning',
          code: 'unused-token',
          message: `${name} is declared, but no rule uses it.`,
          span,
          subject: name,
        }
      : [];
  });
}

function unusedInlineRules(model: Model): Finding[] {
  return [...model.expansion.instances.values()]
    .filter(
      (instance) => isInline(instance) && instance.head.kind === 'definition' && instance.head.parameters.length === 0,
    )
    .filter((instance) => !model.reachable.has(instance) && !instance.name.startsWith('__anonymous'))
    .map(({ name, site }) => ({
      severity: 'warning',
      code: 'unreachable-rule',
      message: `${name} is never used: no start symbol leads to it.`,
      span: site,
      subject: name,
    }));
}

interface Corner {
  readonly production: Production;
  readonly position: number;
}

/** For each nonterminal, the places in its productions that only nullable symbols precede. */
function leftCorners(grammar: Grammar): Corner[] {
  const vanishes = nullable(grammar);
  const corners: Corner[] = [];
  for (const production of grammar.productions) {
    for (const [position, symbol] of production.rhs.entries()) {
      if (!grammar.isToken(symbol)) corners.push({ production, position });
      if (!vanishes[symbol]) break;
    }
  }
  return corners;
}

/** Drops the corners from which no cycle can be reached, which leaves few or none to search. */
function withoutDeadEnds(corners: readonly Corner[]): Corner[] {
  const exits = new Map(
    [...groupBy(corners, ({ production }) => production.lhs)].map(([symbol, { length }]) => [symbol, length]),
  );
  const entries = groupBy(corners, ({ production, position }) => production.rhs[position]);
  const dead = [...entries.keys()].filter((symbol) => !exits.has(symbol));
  for (const symbol of dead) {
    for (const {
      production: { lhs },
    } of entries.get(symbol) ?? []) {
      exits.set(lhs, (exits.get(lhs) ?? 0) - 1);
      if (exits.get(lhs) === 0) dead.push(lhs);
    }
  }
  return corners.filter(({ production, position }) => exits.get(production.rhs[position]));
}

/** The first of the suspects that lies on a cycle of corners. */
function firstOnCycle(corners: readonly Corner[], isSuspect: (corner: Corner) => boolean): Corner | undefined {
  const live = withoutDeadEnds(corners);
  const exits = groupBy(live, ({ production }) => production.lhs);
  return live.filter(isSuspect).find(({ production, position }) => {
    const reached = new Set<Sym>([production.rhs[position]]);
    for (const symbol of reached)
      for (const exit of exits.get(symbol) ?? []) reached.add(exit.production.rhs[exit.position]);
    return reached.has(production.lhs);
  });
}

/** Warnings, not errors: such a grammar has conflicts, and a repair may remove them. */
function loops(model: Model): Finding[] {
  const { grammar } = model;
  const vanishes = nullable(grammar);
  const corners = leftCorners(grammar).filter(({ production }) =>
    model.reachable.has(model.flats[production.index].branch.owner),
  );
  const cyclic = firstOnCycle(
    corners.filter(({ production, position }) =>
      production.rhs.every((symbol, i) => i <= position || vanishes[symbol]),
    ),
    () => true,
  );
  const found = cyclic ?? firstOnCycle(corners, ({ position }) => position > 0);
  if (!found) return [];
  const { owner, clause } = model.flats[found.production.index].branch;
  const span = clause.source.file === LIBRARY_FILE ? owner.site : spanIn(clause.source, clause.alternative);
  const problem = cyclic
    ? 'can derive just itself, so the grammar is ambiguous'
    : 'is left-recursive behind a symbol that may be empty, so no lookahead is enough';
  const message = `Through ${grammar.show(found.production)}, ${owner.name} ${problem}. Menhir refuses such a grammar.`;
  return [
    { severity: 'warning', code: cyclic ? 'cyclic-rule' : 'hidden-left-recursion', message, span, subject: owner.name },
  ];
}

export function usefulnessFindings(model: Model): Finding[] {
  const locate = (symbol: Sym): Span | undefined => {
    const instance = model.instanceOf(symbol);
    return instance?.args.length === 0 ? instance.site : undefined;
  };
  const { ocamlyacc } = model.scope;
  return [
    ...unusedTokens(model),
    ...uselessRuleFindings(model.grammar, locate, ocamlyacc ? 'warning' : 'error'),
    ...unusedInlineRules(model),
    ...(ocamlyacc ? [] : loops(model)),
  ];
}
