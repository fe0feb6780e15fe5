/** Reads a filled-in table, and marks each of its cells right or wrong. */
import { BitSet } from '../../grammar/bitset';
import { groupBy, obtain } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import { first, follow, nullable } from '../../grammar/sets';
import { ll1Table } from '../table';
import { SetNumbers } from './construction';
import { findLayout, type Heading, type PlacedCell, type SheetCell } from './layout';
import { Notation } from './notation';
import type { Answer } from './ranking';
import { productionsText, SET_COLUMNS, setText, tokenColumns, type SetColumn } from './worksheet';

const YES = /^(?:y|yes|true|t|1|x|✓|✔)$/i;
const NO = /^(?:n|no|false|f|0|-|✗)$/i;

export interface Mark {
  readonly nonterminal: Sym;
  readonly heading: Heading;
  /** Absent where the sheet lacks the row or the column. */
  readonly address?: string;
  readonly written: string;
  readonly expected: string;
  readonly isRight: boolean;
  /** Why the text could not be understood. */
  readonly remark?: string;
}

export interface Marking {
  /** One for each cell of the table, and for each set that was filled in. */
  readonly marks: readonly Mark[];
  readonly answer: Answer;
  readonly ignored: readonly SheetCell[];
}

type Verdict = Pick<Mark, 'expected' | 'isRight' | 'remark'>;

class Marker {
  readonly sets = new Map<number, BitSet>();
  readonly nullable = new Map<Sym, boolean>();
  private readonly numbers: SetNumbers;
  /** Whether the student says what is nullable by an ε in FIRST, as some courses do. */
  private readonly writesEmptyInFirst: boolean;

  constructor(
    private readonly grammar: Grammar,
    private readonly notation: Notation,
    cells: readonly PlacedCell[],
  ) {
    this.numbers = new SetNumbers(grammar);
    this.writesEmptyInFirst = cells.some(
      ({ heading, text }) => heading === 'first' && notation.set(text, false).hasEmpty,
    );
    for (const production of grammar.productions) this.setAt(this.numbers.entries(production));
  }

  /** A nonterminal may have several rows, as for the productions of a conflict. */
  mark(nonterminal: Sym, heading: Heading, cells: readonly PlacedCell[]): Mark[] {
    const filled = cells.filter(({ text }) => text !== '');
    const texts = filled.map(({ text }) => text);
    const cell = { nonterminal, heading, address: (filled[0] ?? cells[0])?.address, written: texts.join(' | ') };
    if (typeof heading === 'number') return [{ ...cell, ...this.markEntry(nonterminal, heading, texts) }];
    if (texts.length === 0) return [];
    return [
      {
        ...cell,
        ...(heading === 'nullable'
          ? this.markNullable(nonterminal, texts[0])
          : this.markSet(nonterminal, heading, texts[0])),
      },
    ];
  }

  private setAt(number: number): BitSet {
    return obtain(this.sets, number, () => BitSet.empty(this.grammar.tokenCount));
  }

  private markEntry(nonterminal: Sym, token: Sym, texts: readonly string[]): Verdict {
    const { grammar } = this;
    const read = texts.map((text) => this.notation.productions(text, nonterminal, token));
    const written = new Set(read.flatMap((productions) => productions ?? []));
    for (const production of written) this.setAt(this.numbers.entries(production)).add(token);
    const right = ll1Table(grammar).predict(nonterminal, token);
    const expected = productionsText(grammar, right);
    if (read.includes(undefined))
      return { expected, isRight: false, remark: `this is no production of ${grammar.name(nonterminal)}` };
    return { expected, isRight: written.size === right.length && right.every((production) => written.has(production)) };
  }

  private markNullable(nonterminal: Sym, text: string): Verdict {
    const expected = setText(this.grammar, 'nullable', nonterminal);
    if (!YES.test(text) && !NO.test(text)) return { expected, isRight: false, remark: 'this is neither yes nor no' };
    return { expected, isRight: this.claimNullable(nonterminal, YES.test(text)) };
  }

  private claimNullable(nonterminal: Sym, said: boolean): boolean {
    this.nullable.set(nonterminal, said);
    return said === Boolean(nullable(this.grammar)[nonterminal]);
  }

  private markSet(nonterminal: Sym, column: 'first' | 'follow', text: string): Verdict {
    const { grammar, notation } = this;
    const right = { first, follow }[column](grammar)[nonterminal].toArray();
    const hasBraces = ['{', '}'].every((brace) => right.includes(notation.token(brace) ?? -1));
    const { tokens, hasEmpty, unknown } = notation.set(text, hasBraces);
    const showsNullable = column === 'first' && this.writesEmptyInFirst;
    const expected =
      setText(grammar, column, nonterminal) + (showsNullable && nullable(grammar)[nonterminal] ? ' ε' : '');
    if (unknown !== undefined) return { expected, isRight: false, remark: `${unknown} is no token` };
    const written = this.setAt(this.numbers[column](nonterminal));
    for (const token of tokens) written.add(token);
    if (hasEmpty && column === 'follow') return { expected, isRight: false, remark: 'ε is never in a FOLLOW set' };
    const hasRightEmpty = !showsNullable || this.claimNullable(nonterminal, hasEmpty);
    return { expected, isRight: hasRightEmpty && written.toArray().join() === right.join() };
  }
}

/** Throws `UnreadableTable` if the text holds no table for the grammar. */
export function markTable(grammar: Grammar, csv: string): Marking {
  const notation = new Notation(grammar);
  const { cells, ignored } = findLayout(notation, csv);
  const marker = new Marker(grammar, notation, cells);
  const placed = groupBy(cells, ({ nonterminal, heading }) => `${nonterminal} ${heading}`);
  const unusedTokens = cells.flatMap(({ heading }) => (typeof heading === 'number' ? [heading] : []));
  const headings = [
    ...new Set([...tokenColumns(grammar), ...unusedTokens]),
    ...(Object.keys(SET_COLUMNS) as SetColumn[]),
  ];
  const marks = grammar.nonterminals.flatMap((nonterminal) =>
    headings.flatMap((heading) => marker.mark(nonterminal, heading, placed.get(`${nonterminal} ${heading}`) ?? [])),
  );
  return { marks, answer: { sets: marker.sets, nullable: marker.nullable }, ignored };
}
