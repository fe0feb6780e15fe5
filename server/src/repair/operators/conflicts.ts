/**
 * Finds the conflicts in which two operators compete for the operand between them: in `a + b • * c`, the right side of
 * `+` and the left side of `*`. Such a conflict is always an ambiguity, so it needs no search.
 */
import { leftCorners, rightCorners } from '../../conflicts/corners';
import { obtain } from '../../grammar/collections';
import { JUXTAPOSITION, type Convention, type Conventions } from '../../grammar/conventions';
import { type Grammar, type Precedence, type Production, type Sym } from '../../grammar/grammar';
import { first, isNullableSequence, nullable, unitClosure } from '../../grammar/sets';
import type { Automaton, Item, State } from '../../lr/automaton';
import type { ActionPair } from '../pairs';
import { itemKey, kernelOf } from '../items';
import { completed, type Ending } from '../spines';

/** How strongly an operator holds the operand on one side. All that a declaration puts on one level share their sides. */
export interface Side {
  readonly key: string;
  readonly faces: 'left' | 'right';
  readonly declared?: Precedence;
  /** The level of the operator's token, where the production does not take it: `?` of a conditional, without a `:`. */
  readonly intended?: Precedence;
}

export interface Operator {
  readonly name: string;
  readonly convention: Convention;
  /** A prefix operator has no operand on its left, and a postfix operator none on its right. */
  readonly left?: Side;
  readonly right?: Side;
}

/** Two operators that compete for one operand, in any number of states. */
export interface OperatorConflict {
  /** The operator that has been read, and the one that the token begins. */
  readonly before: Operator;
  readonly after: Operator;
  readonly ending: Ending;
  readonly shifted: Item;
  readonly token: Sym;
  readonly states: State[];
  readonly pairs: ActionPair[];
}

/** Whether the production begins with an operand that it can itself be. */
export function isOpenOnTheLeft(grammar: Grammar, { lhs, rhs }: Production): boolean {
  return rhs.length > 1 && unitClosure(grammar)(rhs[0]).has(lhs);
}

/** Whether the symbol at a position is a choice among operators, as in `expr op expr` and `sign expr`. */
function hidesOperators(grammar: Grammar, { rhs }: Production, position: number): boolean {
  const symbol = rhs[position];
  if (grammar.isToken(symbol) || nullable(grammar)[symbol] || position !== rhs.length - 2) return false;
  if (position > 0) return !leftCorners(grammar)(symbol).has(rhs[0]) && !unitClosure(grammar)(rhs[0]).has(symbol);
  return [...unitClosure(grammar)(symbol)].every((choice) =>
    grammar.productionsOf(choice).every((production) => production.rhs.length === 1),
  );
}

class Operators {
  private readonly known = new Map<string, Operator>();

  /** @param infixTokens Tokens that begin an operator. The parser cannot tell them from the start of a juxtaposed operand. */
  constructor(
    private readonly grammar: Grammar,
    private readonly conventions: Conventions,
    private readonly infixTokens: ReadonlyMap<Sym, Production>,
  ) {}

  /** The operator of a production that is open on the left, where the token comes after its operand. */
  after(production: Production, token: Sym): Operator {
    const owner = this.isNamedByToken(production) ? production : this.infixTokens.get(token);
    return owner ? this.leftOpen(owner, token) : this.leftOpen(production);
  }

  /** The operators whose nodes can end here, each with its share of those nodes. */
  before({ item }: Ending): { operator: Operator; ending: Ending }[] {
    const { grammar } = this;
    const { production } = item;
    const position = item.dot > 1 && isOpenOnTheLeft(grammar, production) ? 1 : 0;
    const operatorFor = (token?: Sym): Operator =>
      position === 1 ? this.leftOpen(production, token) : this.prefix(production, token);
    if (item.dot === production.rhs.length && hidesOperators(grammar, production, position)) {
      const tokens = first(grammar)[production.rhs[position]].toArray();
      return tokens.map((token) => ({
        operator: operatorFor(token),
        ending: { item, from: { position, tokens: [token] } },
      }));
    }
    const symbol = production.rhs[position];
    return [{ operator: operatorFor(grammar.isToken(symbol) ? symbol : undefined), ending: { item } }];
  }

  private isNamedByToken(production: Production): boolean {
    return this.grammar.isToken(production.rhs[1]) || hidesOperators(this.grammar, production, 1);
  }

  private side(faces: Side['faces'], key: string, declared?: Precedence): Side {
    return {
      key: declared ? `${faces} level ${declared.scale ?? 0} ${declared.level}` : `${faces} ${key}`,
      faces,
      declared,
    };
  }

  private leftOpen(production: Production, token?: Sym): Operator {
    const { grammar } = this;
    const { lhs, rhs, precedence } = production;
    const isInfix = rightCorners(grammar)(rhs[rhs.length - 1]).has(lhs);
    const key = token === undefined ? `production ${production.index}` : `token ${token}`;
    return obtain(this.known, `${key} ${isInfix} ${precedence?.level}`, () => {
      const declared = token === undefined ? undefined : grammar.symbols[token].precedence;
      const convention =
        token === undefined ? JUXTAPOSITION : this.conventions.ofSuffixForm(grammar, production, token, isInfix);
      const groups =
        declared?.associativity === 'left' || declared?.associativity === 'right'
          ? declared.associativity
          : convention.groups;
      return {
        name: token === undefined ? `\`${rhs.map((symbol) => grammar.name(symbol)).join(' ')}\`` : grammar.name(token),
        convention: { ...convention, groups },
        left: this.side('left', key, declared),
        right: { ...this.side('right', key, precedence), intended: declared },
      };
    });
  }

  private prefix({ rhs, precedence }: Production, token?: Sym): Operator {
    const { grammar } = this;
    const key = `prefix ${token ?? rhs[0]} ${rhs[1]}`;
    return obtain(this.known, `${key} ${precedence?.level}`, () => {
      const isUnary = token !== undefined && rhs.length === 2;
      return {
        name: isUnary ? `prefix ${grammar.name(token)}` : `\`${rhs.map((symbol) => grammar.name(symbol)).join(' ')}\``,
        convention: this.conventions.ofPrefixForm(grammar, isUnary ? [token, rhs[1]] : rhs),
        right: {
          ...this.side('right', key, precedence),
          intended: isUnary ? undefined : grammar.symbols[token ?? -1]?.precedence,
        },
      };
    });
  }
}

/** The nodes that end with the operand when the pair's reduction is made. An empty reduction completes an item of the kernel. */
function endingsOf(automaton: Automaton, { reduction, conflict, rival }: ActionPair): Ending[] {
  const { grammar } = automaton;
  const operand = rival.production.rhs[0];
  const completes = ({ production, dot }: Item): boolean =>
    dot < production.rhs.length && isNullableSequence(grammar, production.rhs, dot);
  const endings =
    automaton.production(reduction).rhs.length > 0
      ? [completed(automaton, reduction)]
      : kernelOf(automaton, conflict.state)
          .filter(completes)
          .map((item) => ({ item }));
  return endings.filter(
    ({ item: { production, dot } }) => dot > 1 && rightCorners(grammar)(operand).has(production.lhs),
  );
}

/** Whether the earlier operator is itself an operand, and not just the tail of one. */
export function isDirect(grammar: Grammar, { ending, shifted }: OperatorConflict): boolean {
  return unitClosure(grammar)(shifted.production.rhs[0]).has(ending.item.production.lhs);
}

/** Only for operands that have a direct conflict: the others are lists and tails, which are better asked about one by one. */
export function findOperatorConflicts(
  automaton: Automaton,
  pairs: readonly ActionPair[],
  conventions: Conventions,
): OperatorConflict[] {
  const { grammar } = automaton;
  const candidates = pairs.filter(
    ({ shifts, rival }) => shifts && rival.dot === 1 && isOpenOnTheLeft(grammar, rival.production),
  );
  const named = candidates.filter(
    ({ rival: { production } }) => grammar.isToken(production.rhs[1]) || hidesOperators(grammar, production, 1),
  );
  const operators = new Operators(
    grammar,
    conventions,
    new Map(named.map(({ rival, conflict }) => [conflict.token, rival.production])),
  );
  const conflicts = new Map<string, OperatorConflict>();
  for (const pair of candidates) {
    const {
      rival: shifted,
      conflict: { token, state },
    } = pair;
    const after = operators.after(shifted.production, token);
    for (const { operator: before, ending } of endingsOf(automaton, pair).flatMap((whole) => operators.before(whole))) {
      const key = `${itemKey(ending.item)} ${ending.from?.tokens} ${token} ${shifted.production.index}`;
      const found = obtain(conflicts, key, () => ({ before, after, ending, shifted, token, states: [], pairs: [] }));
      found.states.push(state);
      found.pairs.push(pair);
    }
  }
  const operands = new Set(
    [...conflicts.values()]
      .filter((conflict) => isDirect(grammar, conflict))
      .map(({ shifted }) => shifted.production.rhs[0]),
  );
  return [...conflicts.values()].filter(({ shifted }) => operands.has(shifted.production.rhs[0]));
}
