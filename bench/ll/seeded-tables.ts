/** Tables with one mistake each. They come from a textbook construction of its own, which shares no code with the review. */
import type { Grammar, Production, Sym } from '../../server/src/grammar/grammar';
import { END } from '../../server/src/grammar/grammar';
import type { Random } from '../../server/src/grammar/random';
import { writeCsv } from '../../server/src/ll/csv';
import type { RuleName } from '../../server/src/ll/review/rules';
import { productionsText, tokenColumns } from '../../server/src/ll/review/worksheet';

/** A condition of the paper's §5.2 or §5.5 that is left out for one nonterminal, and for one token or for all. */
export interface Seed {
  readonly rule: RuleName;
  readonly symbol: Sym;
  readonly token?: Sym;
}

const CONDITIONS: readonly RuleName[] = [
  'nullable',
  'nullable-body',
  'first-leading',
  'first-past-nullable',
  'follow-start',
  'follow-next',
  'follow-past-nullable',
  'follow-last',
  'follow-before-nullable',
  'table-first',
  'table-follow',
];

class Student {
  readonly nullable = new Set<Sym>();
  readonly first: Set<Sym>[];
  readonly follow: Set<Sym>[];

  constructor(
    private readonly grammar: Grammar,
    private readonly seed?: Seed,
  ) {
    this.first = grammar.symbols.map((_, symbol) => new Set(grammar.isToken(symbol) ? [symbol] : []));
    this.follow = grammar.symbols.map(() => new Set());
    this.pass('follow-start', grammar.starts[0], [END]).forEach((token) => this.follow[grammar.starts[0]].add(token));
    const size = (): number =>
      [this.nullable, ...this.first, ...this.follow].reduce((total, set) => total + set.size, 0);
    for (let before = -1; before !== size();) {
      before = size();
      for (const production of grammar.productions) this.apply(production);
    }
  }

  predicts(production: Production, token: Sym): boolean {
    const { lhs } = production;
    const byFollow = this.vanishes(production) ? this.pass('table-follow', lhs, this.follow[lhs]) : [];
    return [...this.pass('table-first', lhs, this.firstOfBody(production)), ...byFollow].includes(token);
  }

  private forgets(rule: RuleName, symbol: Sym): boolean {
    return this.seed?.rule === rule && this.seed.symbol === symbol;
  }

  private pass(rule: RuleName, symbol: Sym, tokens: Iterable<Sym>): Sym[] {
    return [...tokens].filter((token) => !this.forgets(rule, symbol) || token !== (this.seed?.token ?? token));
  }

  private allNullable(symbols: readonly Sym[]): boolean {
    return symbols.every((symbol) => this.nullable.has(symbol));
  }

  private vanishes({ lhs, rhs }: Production): boolean {
    return rhs.length === 0 || (this.allNullable(rhs) && !this.forgets('nullable-body', lhs));
  }

  private firstOf(symbols: readonly Sym[], owner: Sym, leading: RuleName, later: RuleName): Sym[] {
    return symbols.flatMap((symbol, i) =>
      this.allNullable(symbols.slice(0, i)) ? this.pass(i === 0 ? leading : later, owner, this.first[symbol]) : [],
    );
  }

  private firstOfBody({ lhs, rhs }: Production): Sym[] {
    return this.firstOf(rhs, lhs, 'first-leading', 'first-past-nullable');
  }

  private apply(production: Production): void {
    const { lhs, rhs } = production;
    if (rhs.length === 0 ? !this.forgets('nullable', lhs) : this.vanishes(production)) this.nullable.add(lhs);
    for (const token of this.firstOfBody(production)) this.first[lhs].add(token);
    rhs.forEach((symbol, i) => {
      if (this.grammar.isToken(symbol)) return;
      const rest = rhs.slice(i + 1);
      const inherited = this.allNullable(rest)
        ? this.pass(rest.length === 0 ? 'follow-last' : 'follow-before-nullable', symbol, this.follow[lhs])
        : [];
      for (const token of [...this.firstOf(rest, symbol, 'follow-next', 'follow-past-nullable'), ...inherited])
        this.follow[symbol].add(token);
    });
  }
}

/** The CSV of a student who makes the seeded mistake, with or without the columns for the sets. */
export function sheetOf(grammar: Grammar, seed: Seed | undefined, withSets: boolean): string {
  const student = new Student(grammar, seed);
  const tokens = tokenColumns(grammar);
  const names = (symbols: Iterable<Sym>): string[] => [...symbols].map((symbol) => grammar.name(symbol));
  const braced = (set: Set<Sym>): string => `{${names(set).join(', ')}}`;
  const rows = grammar.nonterminals.map((symbol) => [
    grammar.name(symbol),
    ...tokens.map((token) =>
      productionsText(
        grammar,
        grammar.productionsOf(symbol).filter((production) => student.predicts(production, token)),
      ),
    ),
    ...(withSets
      ? [student.nullable.has(symbol) ? 'yes' : 'no', braced(student.first[symbol]), braced(student.follow[symbol])]
      : []),
  ]);
  return writeCsv([['', ...names(tokens), ...(withSets ? ['Nullable', 'FIRST', 'FOLLOW'] : [])], ...rows]);
}

/** Different mistakes that each change the table: a random condition and nonterminal, and half of the time one random token. */
export function seedsFor(grammar: Grammar, count: number, random: Random): Seed[] {
  const right = sheetOf(grammar, undefined, false);
  const shows = (seed: Seed): boolean => sheetOf(grammar, seed, false) !== right;
  const open = CONDITIONS.flatMap((rule) => grammar.nonterminals.map((symbol) => ({ rule, symbol }))).filter(shows);
  const drawn = Array.from(
    { length: Math.min(count, open.length) },
    () => open.splice(random.below(open.length), 1)[0],
  );
  return drawn.map((seed) => {
    if (seed.rule.startsWith('nullable') || random.below(2) === 0) return seed;
    return random.pick(
      tokenColumns(grammar)
        .map((token) => ({ ...seed, token }))
        .filter(shows),
    );
  });
}

/** LL(1) grammars of the kind that courses use. The first two are the paper's Figures 1 and 12. */
export const COURSE_GRAMMARS = [
  'S: A B\nA: C p | D E\nB: r S |\nC: l S\nD:\nE:',
  'S: E | b G\nE: a\nG: F E\nF:',
  'E: T X\nX: + T X |\nT: F Y\nY: * F Y |\nF: ( E ) | id',
  'S: A B C d\nA: a A |\nB: b B |\nC: c |',
  'V: O | A | str | num\nO: lb M rb\nM: P R |\nR: comma P R |\nP: str colon V\nA: [ L ]\nL: V N |\nN: comma V N |',
  'P: D L\nD: var id T semi D |\nT: colon id |\nL: S L |\nS: id set E semi | if E then L Z fi | while E do L od\nZ: else L |\nE: id G | num G\nG: op E |',
  'R: C A\nA: or C A |\nC: Q K\nK: Q K |\nQ: U M\nM: star M | plus M |\nU: ( R ) | char',
  'F: M T id ( P ) B\nM: static M | final M |\nT: int W | void\nW: [ ] W |\nP: T id Q |\nQ: comma T id Q |\nB: semi | begin end',
];
