/** Reads the statements of a `.restrict` file. A mistake costs only the statement that holds it. */
import { Cursor, NAME, QUOTED, statementsIn } from './cursor';
import { ExpressionParser, isReserved } from './expressions';
import {
  LEVEL_KEYWORDS,
  Mistake,
  type LevelKeyword,
  type Remark,
  type Spelling,
  type Statement,
  type Word,
} from './tree';

const KEYWORDS = ['label', 'pattern', 'forbid', 'require', ...LEVEL_KEYWORDS, 'strict'] as const;

const SYMBOL = /[\p{L}\p{N}_.][\p{L}\p{N}_.-]*/uy;

function oneOf(keywords: readonly string[]): RegExp {
  return new RegExp(`(?:${keywords.join('|')})(?![\\p{L}\\p{N}_])`, 'uy');
}

const [KEYWORD, LEVEL_KEYWORD] = [oneOf(KEYWORDS), oneOf(LEVEL_KEYWORDS)];

/** A symbol as the generator's reports spell it, with the arguments of a parameterised rule. */
function symbol(cursor: Cursor): Word | undefined {
  const word = cursor.take(QUOTED) ?? cursor.take(SYMBOL);
  if (!word || !cursor.takeAdjacent(/\(/y)) return word;
  let text = `${word.text}(`;
  for (let depth = 1; depth > 0;) {
    const part = cursor.take(QUOTED) ?? cursor.take(SYMBOL) ?? cursor.expect(/[(),]/y, '`)`');
    depth += Number(part.text === '(') - Number(part.text === ')');
    text += part.text;
  }
  return { text, start: word.start, end: cursor.end };
}

/** `expr: expr '+' expr | expr '-' expr`. An alternative may name another rule. */
function spellings(cursor: Cursor): Spelling[] {
  const found: Spelling[] = [];
  do {
    const start = cursor.next;
    const head = symbol(cursor);
    const lhs =
      head && cursor.take(/:/y)
        ? head
        : (found.at(-1)?.lhs ?? cursor.fail(head ? '`:`' : 'a production, such as `expr: expr PLUS expr`,'));
    const rhs = head && head !== lhs ? [head] : [];
    if (!cursor.take(/%empty/y)) for (let word; (word = symbol(cursor));) rhs.push(word);
    found.push({
      lhs,
      rhs: rhs.filter(({ text }) => text !== 'ε'),
      start: Math.min(start, cursor.end),
      end: cursor.end,
    });
  } while (cursor.take(/\|/y));
  return found;
}

class StatementParser {
  /** What the statement defines, once that much has been read. */
  name?: Word;
  private readonly expressions: ExpressionParser;

  constructor(private readonly cursor: Cursor) {
    this.expressions = new ExpressionParser(cursor);
  }

  whole(): Statement {
    const statement = this.statement();
    return this.cursor.isDone ? statement : this.cursor.fail('the end of the line');
  }

  private statement(): Statement {
    const { cursor, expressions } = this;
    const { text: kind, start } = cursor.expect(KEYWORD, `one of ${KEYWORDS.join(', ')}`);
    if (kind === 'label') return { kind, name: this.defined(), productions: spellings(cursor), start, end: cursor.end };
    if (kind === 'pattern') return { kind, name: this.defined(), body: expressions.union(), start, end: cursor.end };
    if (kind === 'forbid' || kind === 'require') return { kind, body: expressions.union(), start, end: cursor.end };
    const isStrict = kind === 'strict';
    const keyword = (
      isStrict ? cursor.expect(LEVEL_KEYWORD, `one of ${LEVEL_KEYWORDS.join(', ')}`).text : kind
    ) as LevelKeyword;
    if (cursor.isDone) cursor.fail('the tokens or labels of some operators');
    const operators = [];
    while (!cursor.isDone) operators.push(expressions.operator());
    return { kind: 'level', keyword, isStrict, operators, start, end: cursor.end };
  }

  private defined(): Word {
    const name = this.cursor.expect(NAME, 'a name');
    if (isReserved(name.text))
      throw new Mistake(
        name,
        'reserved-name',
        `\`${name.text}\` has a meaning of its own in patterns. Choose another name.`,
      );
    this.name = name;
    this.cursor.expect(/=/y, '`=`');
    return name;
  }
}

export function parseRestrictions(text: string): {
  readonly statements: readonly Statement[];
  readonly remarks: readonly Remark[];
} {
  const remarks: Remark[] = [];
  const statements = statementsIn(text).flatMap((extent): Statement[] => {
    const parser = new StatementParser(new Cursor(text, extent));
    try {
      return [parser.whole()];
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      remarks.push(error.remark);
      return parser.name ? [{ kind: 'broken', name: parser.name, start: extent.start, end: extent.end }] : [];
    }
  });
  return { statements, remarks };
}
