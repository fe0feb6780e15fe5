/**
 * Extends a file's precedence table so that it makes given decisions.
 *
 *     %left '+'                              %left '+'
 *     e: e '+' e | e '*' e | '-' e           %left '*'
 *                                            %precedence '-'
 *
 * A shift/reduce decision is an inequality between the level of a production and that of a token. These are the nodes of a
 * graph whose edges say which is at least as tight as which. Each strongly connected part is one level, and must have one
 * associativity. The file's own levels, and all that they settle today, are part of the graph.
 */
import { groupBy, minBy, obtain, partition, uniqueBy } from '../../grammar/collections';
import type { Conventions } from '../../grammar/conventions';
import type { Associativity, Grammar, Precedence, Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
import type { Decision } from '../decisions';

const ASSOCIATIVITY: Record<Decision['outcome'], Associativity> = { reduce: 'left', shift: 'right', error: 'nonassoc' };

/** A production and a token that compete. */
export type Cell = Pick<Decision, 'production' | 'token'>;
export type Inequality = Pick<Decision, 'production' | 'token' | 'outcome' | 'levels' | 'operator'>;

/** `level 3` of the file, `token 7` without a level, or `production 12` with a `%prec` of its own. */
type Node = string;

/** One line of the new table. */
export interface Level {
  /** Where it is a line of the file. */
  readonly declared?: Precedence;
  /** The tightest line of the file that it must be above. */
  readonly above?: number;
  readonly associativity: Associativity;
  /** The tokens that get this level. */
  readonly tokens: readonly Sym[];
  /** The productions that get it by a `%prec`. */
  readonly marked: readonly number[];
}

class LevelGraph {
  private readonly looser = new Map<Node, Node[]>();
  private readonly tighter = new Map<Node, Node[]>();
  /** By the node of their production: the node of the token, and the associativity that a tie needs. */
  private readonly comparisons = new Map<Node, [Node, Associativity][]>();

  constructor(readonly declared: readonly Precedence[]) {
    declared.forEach(({ level }, i) => this.link(`level ${level}`, `level ${declared[Math.max(0, i - 1)].level}`));
  }

  get nodes(): Node[] {
    return [...this.looser.keys()];
  }

  /** Adds the inequalities of one production, unless that leaves a level that cannot be declared. */
  compare(home: Node, against: readonly [Node, Decision['outcome']][]): boolean {
    const links = against.flatMap(([token, outcome]): [Node, Node][] => [
      [home, outcome === 'shift' ? home : token],
      [token, outcome === 'reduce' ? token : home],
    ]);
    const own = obtain(this.comparisons, home, () => []);
    own.push(...against.map(([token, outcome]): [Node, Associativity] => [token, ASSOCIATIVITY[outcome]]));
    const isKept = this.tryLinks(links, () => this.isDeclarable(this.levelOf(home)));
    if (!isKept) own.length -= against.length;
    return isKept;
  }

  /** Puts two levels on one line, unless another lies between them. Without `mayTie`, they must not be compared either. */
  merge(a: Node, b: Node, mayTie: boolean): boolean {
    const members = [...new Set([...this.levelOf(a), ...this.levelOf(b)])];
    const ties = (levels: readonly Node[][]): number => levels.flatMap((level) => this.ties(level)).length;
    if (!mayTie && ties([members]) > ties(uniqueBy([this.levelOf(a), this.levelOf(b)], (level) => level.includes(a))))
      return false;
    return this.tryLinks(
      [
        [a, b],
        [b, a],
      ],
      () => this.levelOf(a).length === members.length && this.isDeclarable(members),
    );
  }

  /** The node, and all that it is at least as tight as. */
  below(node: Node, edges = this.looser): Set<Node> {
    const reached = new Set([node]);
    for (const from of reached) for (const to of edges.get(from) ?? []) reached.add(to);
    return reached;
  }

  levelOf(node: Node): Node[] {
    const above = this.below(node, this.tighter);
    return [...this.below(node)].filter((other) => above.has(other));
  }

  /** What each decision within the level needs its associativity to be. */
  ties(level: readonly Node[]): Associativity[] {
    return level.flatMap((node) =>
      (this.comparisons.get(node) ?? []).flatMap(([token, needed]) => (level.includes(token) ? needed : [])),
    );
  }

  declaredIn(nodes: readonly Node[]): Precedence[] {
    return this.declared.filter(({ level }) => nodes.includes(`level ${level}`));
  }

  private isDeclarable(level: readonly Node[]): boolean {
    const declared = this.declaredIn(level);
    return (
      declared.length < 2 &&
      new Set([...this.ties(level), ...declared.map(({ associativity }) => associativity)]).size < 2
    );
  }

  private link(from: Node, to: Node): void {
    obtain(this.looser, from, () => []).push(to);
    obtain(this.tighter, to, () => []).push(from);
  }

  private tryLinks(links: readonly [Node, Node][], isSound: () => boolean): boolean {
    for (const [from, to] of links) this.link(from, to);
    if (isSound()) return true;
    for (const [from, to] of links) {
      this.tighter.get(to)?.pop();
      if (this.looser.get(from)?.pop() && this.looser.get(from)?.length === 0) this.looser.delete(from);
    }
    return false;
  }
}

function numbersOf(level: readonly Node[], kind: string): number[] {
  return level
    .filter((node) => node.startsWith(kind))
    .map((node) => Number(node.slice(kind.length)))
    .sort((a, b) => a - b);
}

export interface Problem {
  readonly grammar: Grammar;
  readonly conventions: Conventions;
  readonly wanted: readonly Inequality[];
  /** What the file's declarations decide already, which must stay so. */
  readonly standing: readonly Inequality[];
  /** The conflicts that are not decided. No new level may silence one. */
  readonly open: readonly Cell[];
  /** Whether a token has its level only from an earlier step of this repair. */
  isNewlyRanked(token: Sym): boolean;
  /** The token that a production's `%prec` names. */
  overrideOf(production: number): Sym | undefined;
}

/** One attempt, in which each production takes the first place that its inequalities allow. */
class Table {
  readonly graph: LevelGraph;
  readonly homes = new Map<number, Node>();
  /** The productions for which there is no place. */
  readonly homeless: number[] = [];
  /** Which new nodes belong on one line: the rank of a usual level, or whether it ends or goes on in a longest match. */
  private readonly families = new Map<Node, number>();

  /**
   * @param marked The productions that must not take the level of their last token.
   * @param first Those that are placed before the others.
   */
  constructor(
    private readonly problem: Problem,
    wanted: readonly Inequality[],
    private readonly marked: ReadonlySet<number>,
    first: readonly number[] = [],
  ) {
    const { symbols, productions } = problem.grammar;
    const precedences = [...symbols, ...productions].flatMap(({ precedence }) => precedence ?? []);
    this.graph = new LevelGraph(uniqueBy(precedences, ({ level }) => level).sort((a, b) => a.level - b.level));
    const standing = groupBy(problem.standing, ({ production }) => production);
    const lookaheads = new Set(wanted.map(({ token }) => token));
    const priority = ([{ production }]: Inequality[]): number => {
      const { rhs } = productions[production];
      return (
        Number(first.includes(production)) * 4 +
        Number(!this.canMark(production)) * 2 +
        Number(rhs.length > 1 && rhs[1] === this.rulingToken(production) && rhs[0] >= problem.grammar.tokenCount)
      );
    };
    for (const own of partition(wanted, ({ production }) => production).sort((a, b) => priority(b) - priority(a))) {
      const [{ production }] = own;
      const against = [...own, ...(standing.get(production) ?? [])].map(
        ({ token, outcome }): [Node, Decision['outcome']] => [this.tokenNode(token), outcome],
      );
      const home = this.placesFor(production, lookaheads).find((place) => this.graph.compare(place, against));
      if (home) this.homes.set(production, home);
      else this.homeless.push(production);
    }
    for (const { token, levels } of wanted)
      if (levels) obtain(this.families, this.tokenNode(token), () => levels[1].rank);
    for (const { production, levels } of wanted)
      if (levels) obtain(this.families, this.homes.get(production) as Node, () => levels[0].rank);
    for (const { production, token, outcome } of wanted) {
      obtain(this.families, this.homes.get(production) as Node, () => (outcome === 'shift' ? ENDS_EARLY : ENDS_FIRST));
      obtain(this.families, this.tokenNode(token), () => GOES_ON);
    }
  }

  tokenNode(token: Sym): Node {
    const declared = this.problem.grammar.symbols[token].precedence;
    return declared ? `level ${declared.level}` : `token ${token}`;
  }

  /** Where a production stands without a new `%prec`. */
  naturalNode(production: number): Node | undefined {
    const { precedence } = this.problem.grammar.productions[production];
    const last = this.rulingToken(production);
    if (precedence) return `level ${precedence.level}`;
    return last === undefined || this.problem.grammar.symbols[last].precedence ? undefined : `token ${last}`;
  }

  canMark(production: number): boolean {
    const { symbols, productions } = this.problem.grammar;
    return symbols[productions[production].lhs].role === 'rule';
  }

  /** From the loosest to the tightest. Where no decision orders two levels, convention does. */
  levels(): Level[] {
    const { graph } = this;
    this.shareLines();
    this.joinEarlierSteps();
    const below = new Map(graph.nodes.map((node) => [node, graph.below(node)]));
    const unplaced = new Set(
      uniqueBy(
        graph.nodes.map((node) => graph.levelOf(node).sort()),
        String,
      ),
    );
    return Array.from({ length: unplaced.size }, () => {
      const loosest = [...unplaced].filter((level) =>
        [...unplaced].every((other) => other === level || !below.get(level[0])?.has(other[0])),
      );
      const level = minBy(loosest, ([node]) => this.families.get(node) ?? -Infinity) as Node[];
      unplaced.delete(level);
      return {
        declared: graph.declaredIn(level).at(0),
        above: graph.declaredIn([...(below.get(level[0]) ?? [])]).at(-1)?.level,
        associativity: graph.ties(level).at(0) ?? 'precedence',
        tokens: numbersOf(level, 'token'),
        marked: numbersOf(level, 'production'),
      };
    });
  }

  /** The token whose level a production takes as it is written: that of its `%prec`, or else its last. */
  private rulingToken(production: number): Sym | undefined {
    const { grammar, overrideOf } = this.problem;
    return overrideOf(production) ?? grammar.productions[production].rhs.findLast((symbol) => grammar.isToken(symbol));
  }

  /**
   * The last token costs no line. But a reader expects no level on a closing bracket, nor a prefix operator on the level
   * of the same token's infix use, unless it holds there only by chance.
   */
  private placesFor(production: number, lookaheads: ReadonlySet<Sym>): Node[] {
    const { grammar, conventions } = this.problem;
    const { rhs, precedence } = grammar.productions[production];
    const [natural, last] = [this.naturalNode(production), this.rulingToken(production)];
    if (!this.canMark(production)) return natural ? [natural] : [];
    const isOdd =
      last !== undefined &&
      !precedence &&
      this.problem.overrideOf(production) === undefined &&
      (/^[)\]};,]$/.test(conventions.markOf(grammar.symbols[last]) ?? '')
        ? !lookaheads.has(last)
        : rhs[0] === last && rhs.length === 2 && lookaheads.has(last));
    return [...(natural && !isOdd && !this.marked.has(production) ? [natural] : []), `production ${production}`];
  }

  /** An operator that hides in a rule or has several tokens joins its first token, new levels of one family join each other, and a `%prec` takes a name of the file. */
  private shareLines(): void {
    const { graph, families } = this;
    const { grammar, standing } = this.problem;
    for (const [production, home] of this.homes) {
      const { rhs } = grammar.productions[production];
      const isMixfix = rhs.length > 3 && !grammar.isToken(rhs[0]) && grammar.isToken(rhs[1]);
      const hidden =
        rhs.length === 3
          ? this.problem.wanted.find((own) => own.production === production)?.operator?.token
          : undefined;
      const operator = (isMixfix || hidden !== undefined) && this.tokenNode(hidden ?? rhs[1]);
      const isOfKin = operator && (operator.startsWith('level') || families.get(operator) === families.get(home));
      if (isOfKin && !home.startsWith('level') && graph.nodes.includes(operator)) graph.merge(home, operator, true);
    }
    const hasAssociativity = (node: Node): boolean => graph.ties(graph.levelOf(node)).length > 0;
    const isNew = (node: Node): boolean => graph.declaredIn(graph.levelOf(node)).length === 0;
    for (const family of partition(graph.nodes.filter(isNew), (node) => families.get(node))) {
      const lines: Node[] = [];
      for (const node of family)
        if (!lines.some((line) => graph.merge(line, node, hasAssociativity(line) || hasAssociativity(node))))
          lines.push(node);
    }
    const isPseudoLevel = (level: number): boolean =>
      grammar.symbols.every(
        ({ precedence }, token) => precedence?.level !== level || mentions(grammar)[token].length === 0,
      );
    const users = groupBy(standing, ({ production }) => grammar.productions[production].precedence?.level as number);
    const familyOf = (own: readonly Inequality[]): number =>
      own.every(({ outcome }) => outcome === 'shift')
        ? ENDS_EARLY
        : this.problem.conventions.ofPrefixForm(grammar, grammar.productions[own[0].production].rhs).rank;
    for (const node of graph.nodes.filter((each) =>
      graph.levelOf(each).every((member) => member.startsWith('production')),
    ))
      [...users].some(
        ([level, own]) =>
          isPseudoLevel(level) && familyOf(own) === families.get(node) && graph.merge(node, `level ${level}`, false),
      );
  }

  /** The tokens that go on in a longest match share one line, also where an earlier step has declared some of them. */
  private joinEarlierSteps(): void {
    const { graph, families, problem } = this;
    const losers = new Set(problem.standing.map(({ production }) => this.naturalNode(production)));
    const lines = [...groupBy(problem.standing, ({ token }) => this.tokenNode(token))]
      .filter(
        ([line, own]) =>
          !losers.has(line) && own.every(({ token, outcome }) => outcome === 'shift' && problem.isNewlyRanked(token)),
      )
      .map(([line]) => line);
    for (const node of graph.nodes.filter((each) => each.startsWith('token') && families.get(each) === GOES_ON))
      lines.some((line) => graph.merge(node, line, false));
  }
}

/** Ranks for what is no operator: a production that gives way to a longer match, the token that goes on, and one that does not give way. */
const ENDS_EARLY = -2;
const GOES_ON = -1;
const ENDS_FIRST = 1000;

/** A production that takes its own token's level can leave no place for a later one. Then those without a place choose first. */
function bestTable(problem: Problem, wanted: readonly Inequality[], marked: ReadonlySet<number>): Table {
  const table = new Table(problem, wanted, marked);
  const second = table.homeless.length > 0 && new Table(problem, wanted, marked, table.homeless);
  return second && second.homeless.length < table.homeless.length ? second : table;
}

/**
 * The table for as many of the wanted inequalities as can be declared. A production with a level is compared with every
 * token that has one. So where that would silence an open conflict, the production or the token goes without.
 */
export function solve(problem: Problem): { levels: Level[]; declared: Inequality[] } {
  const marked = new Set<number>();
  for (let wanted = [...problem.wanted]; ;) {
    const table = bestTable(problem, wanted, marked);
    const isPlaced = ({ production }: Cell): boolean => !table.homeless.includes(production);
    if (!wanted.every(isPlaced)) {
      wanted = wanted.filter(isPlaced);
      continue;
    }
    const ranked = new Set(table.graph.nodes);
    const nodesOf = ({ production, token }: Cell): Node[] => [
      table.homes.get(production) ?? table.naturalNode(production) ?? '',
      table.tokenNode(token),
    ];
    const isNew = (node: Node): boolean => !node.startsWith('level');
    const silenced = [...problem.open, ...problem.wanted.filter((cell) => !wanted.includes(cell))]
      .map(nodesOf)
      .find((nodes) => nodes.every((node) => ranked.has(node)) && nodes.some(isNew));
    if (!silenced) return { levels: table.levels(), declared: wanted };
    const users = (node: Node): Inequality[] => wanted.filter((cell) => nodesOf(cell).includes(node));
    const isOnlyLastToken = (node: Node): boolean =>
      node.startsWith('token') &&
      users(node).every(({ production, token }) => table.tokenNode(token) !== node && table.canMark(production));
    const avoidable = silenced.find(isOnlyLastToken);
    if (avoidable) for (const { production } of users(avoidable)) marked.add(production);
    else {
      const withdrawn = minBy(silenced.filter(isNew).map(users), ({ length }) => length) as Inequality[];
      wanted = wanted.filter((cell) => !withdrawn.includes(cell));
    }
  }
}
