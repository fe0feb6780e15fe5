/** Names for the tokens and lists that a new production needs, with the amendments that declare them. */
import type { Amendment } from '../../grammar/changes';
import { obtain } from '../../grammar/collections';
import type { Reading } from '../../grammar/reading';
import { nameOfMark } from '../../grammar/conventions';
import { quoted } from '../tokenise';
import type { Repetition } from './generalise';
import { isList } from './shapes';

/** A token of one of these names would clash with C's library or with flex. */
const C_MACROS = ['BEGIN', 'ECHO', 'EOF', 'FILE', 'INITIAL', 'NULL', 'REJECT'];

export class Names {
  readonly declarations: Amendment[] = [];
  readonly lists: Amendment[] = [];
  private readonly given = new Map<string, string>();
  private readonly texts = new Set<string>();

  /** `head` is the rule that is being added to, whose name may be new too. */
  constructor(
    private readonly reading: Reading,
    private readonly head: string,
  ) {}

  /** A keyword or a mark. A grammar that writes its marks as character literals gets another. */
  ofText(text: string): string {
    if (/^[!-~]$/.test(text) && this.reading.grammar.symbols.some(({ name }) => name.startsWith("'"))) {
      this.texts.add(quoted(text));
      return quoted(text);
    }
    return obtain(this.given, `text ${text}`, () => {
      const word = /^\w+$/.test(text) ? text.toUpperCase().replace(/^[\d_]/, 'T$&') : 'MARK';
      const name = this.free(nameOfMark(text) ?? (C_MACROS.includes(word) ? `KW_${word}` : word), this.isFreeToken);
      this.declarations.push({ kind: 'declare-token', name, literal: text });
      this.texts.add(name);
      return name;
    });
  }

  /** A token with many texts, such as `ID`. */
  ofClass(wanted: string): string {
    return obtain(this.given, `class ${wanted}`, () => {
      const name = this.free(wanted, this.isFreeToken);
      this.declarations.push({ kind: 'declare-token', name });
      return name;
    });
  }

  /** A rule for one or more of the item: one that the grammar has, or else a new one. */
  ofList({ item, separator }: Repetition): string {
    const { grammar } = this.reading;
    const step = [item, separator]
      .filter((name) => name !== undefined)
      .sort()
      .join(' ');
    const existing = grammar.nonterminals.find((symbol) => {
      if (grammar.symbols[symbol].role !== 'rule' || !isList(grammar, symbol)) return false;
      const bodies = grammar.productionsOf(symbol).map(({ rhs }) =>
        rhs
          .filter((other) => other !== symbol)
          .map((other) => grammar.name(other))
          .sort()
          .join(' '),
      );
      return bodies.includes(item) && bodies.every((body) => body === item || body === step) && bodies.includes(step);
    });
    return existing !== undefined
      ? grammar.name(existing)
      : obtain(this.given, `list ${step}`, () => {
          const written = grammar.symbols[grammar.find(item) ?? -1]?.identifier ?? item;
          const name = this.free(`${written.toLowerCase().replace(/\W|^[\W\d_]+/g, '') || 'item'}_list`, (candidate) =>
            this.reading.isFreeName(candidate),
          );
          this.lists.push({ kind: 'add-list', name, item, separator, mayBeEmpty: false });
          return name;
        });
  }

  /** Whether the name is of a keyword or a mark that is being declared. */
  isNewText(name: string): boolean {
    return this.texts.has(name);
  }

  private readonly isFreeToken = (name: string): boolean =>
    this.reading.grammar.find(name) === undefined &&
    !this.reading.precedenceMentions().some((mention) => mention.name === name);

  private free(wanted: string, isFree: (name: string) => boolean): string {
    const taken = [this.head, ...this.given.values()];
    let name = wanted;
    for (let number = 2; taken.includes(name) || !isFree(name); number++) name = `${wanted}${number}`;
    return name;
  }
}
