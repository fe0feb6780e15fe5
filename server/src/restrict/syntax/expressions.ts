/** Reads the tree regular expressions of Adams and Might, "Restricting Grammars with Tree Automata", Fig. 4. */
import { DIRECTIONS, type Direction } from '../pattern';
import { NAME, QUOTED, type Cursor } from './cursor';
import { Mistake, type Expression, type Word } from './tree';

const DEEPEST_NESTING = 100;

const INDEX = /[0-9₀-₉]+/y;
const STEP = new RegExp(`^(${DIRECTIONS.join('|')})([0-9₀-₉]*)$`);
const CONSTANTS = new Map<string, 'anything' | 'nothing' | 'empty'>([
  ['_', 'anything'],
  ['nothing', 'nothing'],
  ['∅', 'nothing'],
  ['empty', 'empty'],
]);

/** Whether a pattern gives the name a meaning of its own. */
export function isReserved(name: string): boolean {
  return CONSTANTS.has(name) || STEP.test(name) || name === 'begins';
}

/** No index is the index 0. */
function indexOf(digits = ''): number {
  return Number(digits.normalize('NFKC'));
}

/** From the loosest to the tightest: `|`, `&`, `.`, `!`, `*`. */
export class ExpressionParser {
  private depth = 0;

  constructor(private readonly cursor: Cursor) {}

  union(): Expression {
    return this.junction('union', /\|/y, () => this.junction('intersection', /&/y, () => this.sequence()));
  }

  /** What a level lists: a token, a name, a constructor or a pattern in brackets. */
  operator(): Expression {
    const name = this.cursor.take(QUOTED);
    return name ? { kind: 'name', name, start: name.start, end: name.end } : this.atom(true);
  }

  private junction(kind: 'union' | 'intersection', sign: RegExp, operand: () => Expression): Expression {
    const start = this.cursor.next;
    const operands = [operand()];
    while (this.cursor.take(sign)) operands.push(operand());
    return operands.length > 1 ? { kind, operands, start, end: this.cursor.end } : operands[0];
  }

  private sequence(): Expression {
    let first = this.negation();
    for (let dot; (dot = this.cursor.take(/[.·]/y));) {
      first = {
        kind: 'sequence',
        index: this.index(),
        start: dot.start,
        end: this.cursor.end,
        first,
        second: this.negation(),
      };
    }
    return first;
  }

  private negation(): Expression {
    const sign = this.cursor.take(/[!¬]/y);
    if (sign)
      return {
        kind: 'not',
        operand: this.nested(sign, () => this.negation()),
        start: sign.start,
        end: this.cursor.end,
      };
    let body = this.atom();
    for (let star; (star = this.cursor.take(/\*/y));)
      body = { kind: 'star', body, index: this.index(), start: star.start, end: this.cursor.end };
    return body;
  }

  /** @param isListed Whether another pattern may follow, so that only a bracket right after a name holds its arguments. */
  private atom(isListed = false): Expression {
    const { cursor } = this;
    const bracket = cursor.take(/\(/y);
    if (bracket) {
      const inner = this.nested(bracket, () => this.union());
      cursor.expect(/\)/y, '`)`');
      return inner;
    }
    const hole = cursor.take(/[@□]/y);
    if (hole) return { kind: 'hole', index: this.index(), start: hole.start, end: cursor.end };
    return this.named(cursor.take(/∅/y) ?? cursor.expect(NAME, 'a pattern'), isListed);
  }

  private named(name: Word, isListed: boolean): Expression {
    const { cursor } = this;
    const { text, start, end } = name;
    const [constant, step] = [CONSTANTS.get(text), STEP.exec(text)];
    if (constant) return { kind: constant, start, end };
    if (step) return { kind: 'step', direction: step[1] as Direction, index: indexOf(step[2]), start, end };
    if (text === 'begins') {
      cursor.expect(/\(/y, '`(` and some tokens');
      return {
        kind: 'begins',
        tokens: this.list(() => cursor.take(QUOTED) ?? cursor.expect(NAME, 'a token')),
        start,
        end: cursor.end,
      };
    }
    const bracket = isListed ? cursor.takeAdjacent(/\(/y) : cursor.take(/\(/y);
    const children = bracket && (cursor.take(/\)/y) ? [] : this.nested(bracket, () => this.list(() => this.union())));
    return { kind: 'name', name, children, start, end: cursor.end };
  }

  /** Items between commas, and the closing bracket. */
  private list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.cursor.take(/,/y)) items.push(item());
    this.cursor.expect(/\)/y, '`,` or `)`');
    return items;
  }

  private index(): number {
    return indexOf(this.cursor.takeAdjacent(INDEX)?.text);
  }

  private nested<T>(opening: Word, read: () => T): T {
    if (++this.depth > DEEPEST_NESTING)
      throw new Mistake(opening, 'limit', `A pattern may nest at most ${DEEPEST_NESTING} deep.`);
    const inner = read();
    this.depth--;
    return inner;
  }
}
