/** Builds the sets and the table as someone would who makes the given mistakes, and no others. */
import { BitSet } from '../../grammar/bitset';
import { groupBy } from '../../grammar/collections';
import { END, type Grammar, type Production, type Sym } from '../../grammar/grammar';
import { RULES, type Fault, type RuleName } from './rules';

/** Numbers all the sets of tokens that a construction fills. */
export class SetNumbers {
  /** A set that holds every token. */
  readonly everything: number;

  constructor(private readonly grammar: Grammar) {
    this.everything = 2 * (grammar.symbols.length + grammar.productions.length);
  }

  first(symbol: Sym): number {
    return symbol;
  }

  follow(symbol: Sym): number {
    return this.grammar.symbols.length + symbol;
  }

  firstOfBody({ index }: Production): number {
    return 2 * (this.grammar.symbols.length + index);
  }

  /** The columns in which the table has the production. */
  entries(production: Production): number {
    return this.firstOfBody(production) + 1;
  }
}

/** A place where a rule applies, or where it is tempting to apply an excess. */
export type Site = Omit<Fault, 'token'>;

/** By a rule, the tokens of one set join another. */
export interface Flow extends Site {
  readonly from: number;
  readonly to: number;
}

export interface Construction {
  readonly nullable: ReadonlySet<Sym>;
  /** By `SetNumbers`. */
  readonly sets: readonly BitSet[];
  readonly flows: readonly Flow[];
}

function strikes(fault: Fault, site: Site): boolean {
  return (
    fault.rule === site.rule &&
    fault.symbol === site.symbol &&
    (fault.production ?? site.production) === site.production
  );
}

/** The nonterminals and the productions that are taken as nullable. */
function nullables(grammar: Grammar, faults: readonly Fault[]): Set<Sym | Production> {
  const found = new Set<Sym | Production>();
  const isFaulty = (rule: RuleName, production: Production): boolean =>
    faults.some((fault) => strikes(fault, { rule, symbol: production.lhs, production }));
  const isNullable = (symbol: Sym): boolean => found.has(symbol);
  for (let known = -1; known !== found.size;) {
    known = found.size;
    for (const production of grammar.productions) {
      const { lhs, rhs } = production;
      const vanishes = rhs.every(isNullable)
        ? rhs.length === 0 || !isFaulty('nullable-body', production)
        : rhs.some(isNullable) && isFaulty('nullable-in-part', production);
      if (vanishes) found.add(production);
      if (vanishes && !isFaulty('nullable', production)) found.add(lhs);
    }
  }
  return found;
}

/** The places where nullability can go wrong, given what is nullable so far. */
export function nullabilitySites(grammar: Grammar, { nullable }: Construction): Site[] {
  return grammar.productions.flatMap((production): Site[] => {
    const { lhs: symbol, rhs } = production;
    const vanishing = rhs.filter((child) => nullable.has(child)).length;
    if (vanishing < rhs.length) return vanishing > 0 ? [{ rule: 'nullable-in-part', symbol, production }] : [];
    return [{ rule: rhs.length === 0 ? 'nullable' : 'nullable-body', symbol, production }];
  });
}

/** For the symbols from `from` on: how many of them can stand first, and whether all can be empty. */
function reach(
  rhs: readonly Sym[],
  from: number,
  nullable: ReadonlySet<unknown>,
): { leading: number; vanishes: boolean } {
  const solid = rhs.slice(from).findIndex((symbol) => !nullable.has(symbol));
  return { leading: solid < 0 ? rhs.length - from : solid + 1, vanishes: solid < 0 };
}

function* flowsOfProduction(
  grammar: Grammar,
  numbers: SetNumbers,
  production: Production,
  nullable: ReadonlySet<Sym | Production>,
): Generator<Flow> {
  const { lhs, rhs } = production;
  const flow = (rule: RuleName, symbol: Sym, from: number, to: number): Flow => ({
    rule,
    symbol,
    production,
    from,
    to,
  });
  function* firstsFrom(
    start: number,
    symbol: Sym,
    to: number,
    [next, pastNullable, pastSolid]: readonly RuleName[],
  ): Generator<Flow> {
    const { leading } = reach(rhs, start, nullable);
    for (const [i, child] of rhs.slice(start, start + leading + 1).entries()) {
      yield flow(i === 0 ? next : i < leading ? pastNullable : pastSolid, symbol, numbers.first(child), to);
    }
  }
  const [body, entries] = [numbers.firstOfBody(production), numbers.entries(production)];
  yield* firstsFrom(0, lhs, body, ['first-leading', 'first-past-nullable', 'first-past-solid']);
  yield flow('first-union', lhs, body, numbers.first(lhs));
  for (const [at, child] of rhs.entries()) {
    if (grammar.isToken(child)) continue;
    yield* firstsFrom(at + 1, child, numbers.follow(child), [
      'follow-next',
      'follow-past-nullable',
      'follow-past-solid',
    ]);
    const isLast = at === rhs.length - 1;
    const rule = isLast
      ? 'follow-last'
      : reach(rhs, at + 1, nullable).vanishes
        ? 'follow-before-nullable'
        : 'follow-not-last';
    yield flow(rule, child, numbers.follow(lhs), numbers.follow(child));
    if (isLast) yield flow('follow-backwards', lhs, numbers.follow(child), numbers.follow(lhs));
  }
  yield flow('table-first', lhs, body, entries);
  yield flow(nullable.has(production) ? 'table-follow' : 'table-not-nullable', lhs, numbers.follow(lhs), entries);
  yield flow('table-first-of-head', lhs, numbers.first(lhs), entries);
  yield flow('table-stray', lhs, numbers.everything, entries);
}

/** The tokens that pass along a flow: all or none, but for the faults. */
function passing(flow: Flow, faults: readonly Fault[], all: BitSet, none: BitSet): BitSet {
  const isOmission = RULES[flow.rule].kind === 'omission';
  const [usual, opposite] = isOmission ? [all, none] : [none, all];
  let tokens = usual;
  for (const { token } of faults.filter((fault) => strikes(fault, flow))) {
    if (token === undefined) return opposite;
    tokens = tokens.copy();
    if (isOmission) tokens.delete(token);
    else tokens.add(token);
  }
  return tokens;
}

function fill(grammar: Grammar, numbers: SetNumbers, flows: readonly Flow[], faults: readonly Fault[]): BitSet[] {
  const { tokenCount } = grammar;
  const [all, none] = [BitSet.of(tokenCount, Array(tokenCount).keys()), BitSet.empty(tokenCount)];
  const sets = Array.from({ length: numbers.everything }, (_, number) =>
    BitSet.of(tokenCount, number < tokenCount ? [number] : []),
  ).concat([all]);
  const open = flows
    .map((flow) => ({ flow, tokens: passing(flow, faults, all, none) }))
    .filter(({ tokens }) => tokens !== none);
  const leaving = groupBy(open, ({ flow }) => flow.from);
  const pending = new Set(leaving.keys());
  for (const from of pending) {
    pending.delete(from);
    for (const { flow, tokens } of leaving.get(from) ?? []) {
      const arriving =
        tokens === all
          ? sets[from]
          : BitSet.of(
              tokenCount,
              sets[from].toArray().filter((token) => tokens.has(token)),
            );
      if (sets[flow.to].addAll(arriving)) pending.add(flow.to);
    }
  }
  return sets;
}

export function construct(grammar: Grammar, faults: readonly Fault[]): Construction {
  const numbers = new SetNumbers(grammar);
  const nullable = nullables(grammar, faults);
  const ends = grammar.nonterminals.map((symbol): Flow => ({
    rule: grammar.starts.includes(symbol) ? 'follow-start' : 'follow-end',
    symbol,
    from: numbers.first(END),
    to: numbers.follow(symbol),
  }));
  const flows = [
    ...ends,
    ...grammar.productions.flatMap((production) => [...flowsOfProduction(grammar, numbers, production, nullable)]),
  ];
  return {
    nullable: new Set(grammar.nonterminals.filter((symbol) => nullable.has(symbol))),
    sets: fill(grammar, numbers, flows, faults),
    flows,
  };
}
