/**
 * Precedence declarations that make given decisions. Tokens and productions are the nodes of a graph whose edges say which
 * is at least as tight as which. Each strongly connected part is one level, and must have one associativity.
 * A production stands with its last token where it can, and otherwise gets a `%prec`.
 */
import type { Amendment } from '../../grammar/changes';
import { groupBy, minBy, uniqueBy } from '../../grammar/collections';
import type { Associativity, Grammar, Precedence, Production, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { conventionOf } from '../operators/conventions';
import type { Decision } from '../progress';

const ASSOCIATIVITY: Record<Decision['outcome'], Associativity> = { reduce: 'left', shift: 'right', error: 'nonassoc' };

/** `level 3`, `token 7` or `production 12`. */
type Node = string;

class LevelGraph {
  /** For each node, itself and all that it is at least as tight as. */
  private readonly below = new Map<Node, Set<Node>>();
  private readonly byProduction: Map<Node, Decision[]>;
  readonly declared: Precedence[];

  /** @param apart The productions that do not stand with their own precedence or last token. */
  constructor(
    private readonly grammar: Grammar,
    readonly decisions: readonly Decision[],
    readonly apart: ReadonlySet<number>,
  ) {
    this.byProduction = groupBy(decisions, ({ production }) => this.productionNode(production));
    const precedences = [...grammar.symbols, ...grammar.productions].flatMap(({ precedence }) => precedence ?? []);
    this.declared = uniqueBy(precedences, ({ level }) => level).sort((a, b) => a.level - b.level);
    const edges: [Node, Node][] = this.declared.map(({ level }, i) => [
      `level ${level}`,
      `level ${this.declared[Math.max(0, i - 1)].level}`,
    ]);
    for (const decision of decisions) {
      const [production, token] = this.nodesOf(decision);
      edges.push(
        [production, decision.outcome === 'shift' ? production : token],
        [token, decision.outcome === 'reduce' ? token : production],
      );
    }
    const next = groupBy(uniqueBy(edges, String), ([from]) => from);
    for (const node of next.keys()) {
      const reached = new Set([node]);
      for (const from of reached) for (const [, to] of next.get(from) ?? []) reached.add(to);
      this.below.set(node, reached);
    }
  }

  nodesOf({ production, token }: Decision): [Node, Node] {
    return [this.productionNode(production), this.tokenNode(token)];
  }

  tokenNode(token: Sym): Node {
    const declared = this.grammar.symbols[token].precedence;
    return declared ? `level ${declared.level}` : `token ${token}`;
  }

  private productionNode(index: number): Node {
    const { rhs, precedence } = this.grammar.productions[index];
    const last = rhs.findLast((symbol) => this.grammar.isToken(symbol));
    if (this.apart.has(index) || (!precedence && last === undefined)) return `production ${index}`;
    return precedence ? `level ${precedence.level}` : this.tokenNode(last as Sym);
  }

  private isAtLeast(a: Node, b: Node): boolean {
    return this.below.get(a)?.has(b) ?? false;
  }

  /** From the loosest to the tightest. */
  levels(): Node[][] {
    const nodes = [...this.below.keys()].sort(
      (a, b) => (this.below.get(a)?.size ?? 0) - (this.below.get(b)?.size ?? 0),
    );
    const unplaced = new Set(
      groupBy(nodes, (node) =>
        nodes.find((other) => this.isAtLeast(node, other) && this.isAtLeast(other, node)),
      ).values(),
    );
    return Array.from({ length: unplaced.size }, () => {
      const loosest = [...unplaced].filter((level) =>
        [...unplaced].every((other) => other === level || !this.isAtLeast(level[0], other[0])),
      );
      const next = minBy(loosest, (level) => this.conventionalRank(level)) as Node[];
      unplaced.delete(next);
      return next;
    });
  }

  /** Orders the levels that no decision orders, as a reader would expect them. */
  private conventionalRank(level: readonly Node[]): number {
    const [token] = numbersOf(level, 'token');
    if (token === undefined) return 0;
    return conventionOf(
      this.grammar,
      token,
      this.decisions.some((decision) => decision.token === token) ? 'infix' : 'prefix',
    ).rank;
  }

  within(level: readonly Node[]): Decision[] {
    return level
      .flatMap((node) => this.byProduction.get(node) ?? [])
      .filter(({ token }) => level.includes(this.tokenNode(token)));
  }

  declaredIn(level: readonly Node[]): Precedence[] {
    return this.declared.filter((precedence) => level.includes(`level ${precedence.level}`));
  }

  /** The tightest declared level that a node must be above. */
  floorOf(node: Node): number | undefined {
    return this.declared.findLast(({ level }) => this.isAtLeast(node, `level ${level}`))?.level;
  }

  /** The decisions in levels that cannot be declared. */
  contradictions(): Decision[] {
    return this.levels().flatMap((level) => {
      const [decisions, declared] = [this.within(level), this.declaredIn(level)];
      const associativities = new Set([
        ...decisions.map(({ outcome }) => ASSOCIATIVITY[outcome]),
        ...declared.map(({ associativity }) => associativity),
      ]);
      return associativities.size > 1 || declared.length > 1 ? decisions : [];
    });
  }
}

/** Sets apart each prefix use of an infix token, then other productions one by one, each time the one that helps most. */
function untangle(
  grammar: Grammar,
  decisions: readonly Decision[],
  suspects: ReadonlySet<number>,
): LevelGraph | undefined {
  const isAlsoInfix = (production: number): boolean => {
    const { rhs, precedence } = grammar.productions[production];
    return !precedence && rhs.length === 2 && decisions.some(({ token }) => token === rhs[0]);
  };
  let graph = new LevelGraph(grammar, decisions, new Set([...suspects].filter(isAlsoInfix)));
  for (let wrong = graph.contradictions(); wrong.length > 0; wrong = graph.contradictions()) {
    const { apart } = graph;
    const candidates = uniqueBy(wrong.map(({ production }) => production)).filter(
      (production) => suspects.has(production) && !apart.has(production),
    );
    const isInfix = (production: number): boolean =>
      grammar.productions[production].rhs.length === 3 && !grammar.isToken(grammar.productions[production].rhs[0]);
    const tried = candidates
      .sort((a, b) => Number(isInfix(a)) - Number(isInfix(b)))
      .map((production) => new LevelGraph(grammar, decisions, new Set(apart).add(production)));
    const next = minBy(tried, (candidate) => candidate.contradictions().length);
    if (!next) return undefined;
    graph = next;
  }
  return graph;
}

function numbersOf(level: readonly Node[], kind: string): number[] {
  return level.filter((node) => node.startsWith(kind)).map((node) => Number(node.slice(kind.length)));
}

function tokenName({ symbols }: Grammar, token: Sym): string {
  return symbols[token].identifier ?? symbols[token].name;
}

const SIGN_NAMES: Record<string, string> = { "'-'": 'MINUS', "'+'": 'PLUS' };

/** `UMINUS` for a prefix minus, `APPLY` for two operands side by side, and otherwise after the first token or the rule. */
function markerStem(grammar: Grammar, { lhs, rhs }: Production): string {
  const token = rhs.find((symbol) => grammar.isToken(symbol));
  if (rhs.length === 2 && token === undefined) return 'APPLY';
  const spelling = token === undefined ? grammar.name(lhs) : tokenName(grammar, token);
  const word = SIGN_NAMES[spelling] ?? (spelling.match(/[a-z]\w*/i)?.[0].toUpperCase() || 'OPERATOR');
  return rhs.length === 2 && token === rhs[0] ? `U${word}` : `${word}_PREC`;
}

function markerFor(reading: Reading, production: number, taken: Set<string>): string {
  const { grammar } = reading;
  const stem = markerStem(grammar, grammar.productions[production]);
  const isTaken = (name: string): boolean =>
    taken.has(name) || grammar.find(name) !== undefined || isMentioned(reading, name);
  let name = stem;
  for (let n = 2; isTaken(name); n++) name = `${stem}${n}`;
  taken.add(name);
  return name;
}

function isMentioned(reading: Reading, name: string): boolean {
  return reading.precedenceMentions().some((mention) => mention.name === name);
}

/**
 * Nothing where no declarations can say the decisions.
 * @param standing What the file's declarations decide already, which must stay so.
 */
export function declarationsFor(
  reading: Reading,
  decisions: readonly Decision[],
  standing: readonly Decision[],
): Amendment[] | undefined {
  const { grammar } = reading;
  const suspects = new Set(decisions.map(({ production }) => production));
  const graph = untangle(
    grammar,
    [...decisions, ...standing.filter(({ production }) => suspects.has(production))],
    suspects,
  );
  if (!graph) return undefined;
  const taken = new Set<string>();
  return graph.levels().flatMap((level): Amendment[] => {
    const [declared] = graph.declaredIn(level);
    const names = numbersOf(level, 'token')
      .sort((a, b) => a - b)
      .map((token) => tokenName(grammar, token));
    const productions = numbersOf(level, 'production');
    if (productions.length > 0 && names.length === 0) names.push(markerFor(reading, productions[0], taken));
    const overrides = productions.map((production): Amendment => ({
      kind: 'set-precedence',
      production,
      name: names[0],
    }));
    if (names.length === 0) return [];
    if (declared) return [{ kind: 'join-level', level: declared.level, names }, ...overrides];
    const associativity = ASSOCIATIVITY[graph.within(level)[0]?.outcome ?? 'error'];
    return [{ kind: 'add-level', above: graph.floorOf(level[0]), associativity, names }, ...overrides];
  });
}
