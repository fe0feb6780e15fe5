/** Cuts a file into statements, and reads the words of one. */
import { Mistake, type Extent, type Word } from './tree';

export const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
export const QUOTED = /'(?:[^'\\\r\n]|\\.)*'|"(?:[^"\\\r\n]|\\.)*"/y;
const BLANKS = /(?:\s+|#.*)*/y;
/** From the first word of a line to its end. */
const LINE = /^([^\S\r\n]*)([^\s#].*)/gm;

/** A line goes on with the statement before it if it is indented further, or begins with an operator or a closing bracket. */
export function statementsIn(text: string): Extent[] {
  const statements: { start: number; end: number; indent: number }[] = [];
  for (const {
    0: line,
    1: { length: indent },
    2: content,
    index,
  } of text.matchAll(LINE)) {
    const open = statements.at(-1);
    const end = index + line.length;
    const continues =
      open && (indent > open.indent || /^[|&.)]/.test(content)) && !/^(label|pattern|forbid|require)\s/.test(content);
    if (continues) open.end = end;
    else statements.push({ start: index + indent, end, indent });
  }
  return statements;
}

export class Cursor {
  /** Where the last word that was taken ends. */
  end: number;

  constructor(
    private readonly text: string,
    private readonly statement: Extent,
  ) {
    this.end = statement.start;
  }

  /** Where the next word begins. */
  get next(): number {
    BLANKS.lastIndex = this.end;
    BLANKS.test(this.text);
    return Math.min(BLANKS.lastIndex, this.statement.end);
  }

  get isDone(): boolean {
    return this.next === this.statement.end;
  }

  /** The next word, if it matches the sticky expression. */
  take(word: RegExp): Word | undefined {
    return this.takeAt(this.next, word);
  }

  /** As `take`, where no blank comes first. */
  takeAdjacent(word: RegExp): Word | undefined {
    return this.takeAt(this.end, word);
  }

  expect(word: RegExp, what: string): Word {
    return this.take(word) ?? this.fail(what);
  }

  fail(expected: string): never {
    const found = this.take(NAME) ?? this.take(QUOTED) ?? this.take(/\S/uy);
    if (found) throw new Mistake(found, 'syntax', `Expected ${expected}, but found \`${found.text}\`.`);
    throw new Mistake({ start: this.end - 1, end: this.end }, 'syntax', `Expected ${expected} after this.`);
  }

  private takeAt(start: number, word: RegExp): Word | undefined {
    word.lastIndex = start;
    const text = start < this.statement.end ? word.exec(this.text)?.[0] : undefined;
    if (text === undefined) return undefined;
    this.end = start + text.length;
    return { text, start, end: this.end };
  }
}
