/** Precedence declarations that never decide anything. */
import { groupBy } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import type { Finding, PrecedenceMention, Reading } from '../grammar/reading';
import type { Automaton } from './automaton';
import { compare } from './precedence';

interface Comparison {
  readonly token: Sym;
  readonly production: number;
}

/** The tokens and productions that take part in some comparison. */
class Participants {
  private readonly tokens: Set<Sym | undefined>;
  private readonly productions: Set<number>;

  constructor(comparisons: readonly Comparison[]) {
    this.tokens = new Set(comparisons.map(({ token }) => token));
    this.productions = new Set(comparisons.map(({ production }) => production));
  }

  include({ token, productions, isOverride }: PrecedenceMention): boolean {
    return (
      (!isOverride && this.tokens.has(token)) || productions.some((production) => this.productions.has(production))
    );
  }
}

/** Each declared name, with the productions that borrow its level through `%prec` among its own. */
function declarations(mentions: readonly PrecedenceMention[]): PrecedenceMention[] {
  const overrides = groupBy(
    mentions.filter(({ isOverride }) => isOverride),
    ({ name, token }) => token ?? name,
  );
  return mentions
    .filter(({ isOverride }) => !isOverride)
    .map((mention) => {
      const borrowers = overrides.get(mention.token ?? mention.name) ?? [];
      return { ...mention, productions: [mention, ...borrowers].flatMap(({ productions }) => productions) };
    });
}

function neverDecides({ name, span, isOverride }: PrecedenceMention, severity: Finding['severity']): Finding {
  const message = `${isOverride ? `This %prec ${name}` : `The precedence of ${name}`} never settles a conflict.`;
  return { severity, code: 'useless-precedence', message, span, subject: name };
}

/** Bison reports these only under `-Wprecedence`, so they are no warnings. It says nothing of `%prec`. */
function yaccFindings(mentions: readonly PrecedenceMention[], automaton: Automaton): Finding[] {
  const { symbols, productions } = automaton.grammar;
  const resolutions = automaton.resolutions();
  const compared = new Participants(resolutions);
  const tied = new Participants(
    resolutions.filter(
      ({ token, production }) => symbols[token].precedence?.level === productions[production].precedence?.level,
    ),
  );
  return declarations(mentions).flatMap((mention): Finding[] => {
    const { name, span, token } = mention;
    if (!compared.include(mention)) return [neverDecides(mention, 'hint')];
    const precedence = token === undefined ? productions[mention.productions[0]].precedence : symbols[token].precedence;
    if (tied.include(mention) || precedence?.associativity === 'precedence') return [];
    const message = `The associativity of ${name} never settles a conflict: %precedence would do.`;
    return [{ severity: 'hint', code: 'useless-associativity', message, span, subject: name }];
  });
}

/** Menhir counts every comparison that has an answer, even in a conflict of several reductions that stays open. */
function menhirFindings(mentions: readonly PrecedenceMention[], automaton: Automaton): Finding[] {
  const inOpenConflicts = automaton.conflicts
    .filter(({ shifts }) => shifts)
    .flatMap(({ token, reductions }) => reductions.map((production) => ({ token, production })))
    .filter(({ token, production }) => compare(automaton.grammar, token, production));
  const compared = new Participants([
    ...automaton.resolutions().filter(({ state }) => automaton.isReachable(state)),
    ...inOpenConflicts,
  ]);
  const reached = reachableHeads(automaton.grammar);
  const overrides = mentions.filter(
    ({ isOverride, productions }) =>
      isOverride && productions.some((index) => reached.has(automaton.production(index).lhs)),
  );
  return [...declarations(mentions), ...overrides]
    .filter((mention) => !compared.include(mention))
    .map((mention) => neverDecides(mention, 'warning'));
}

/** Menhir drops the other rules before it looks at their `%prec`. */
function reachableHeads(grammar: Grammar): Set<Sym> {
  const reached = new Set(grammar.starts);
  for (const head of reached)
    for (const { rhs } of grammar.productionsOf(head)) for (const symbol of rhs) reached.add(symbol);
  return reached;
}

export function precedenceFindings(reading: Reading, automaton: Automaton): Finding[] {
  return (automaton.grammar.generator.warnsOfIdlePrecedence ? menhirFindings : yaccFindings)(
    reading.precedenceMentions(),
    automaton,
  );
}
