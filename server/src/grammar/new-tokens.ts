/** Names for the tokens that an edit needs, with the amendments that declare them. */
import type { Amendment } from './changes';
import { obtain } from './collections';
import { nameOfMark } from './conventions';
import type { Reading } from './reading';

/** A token of one of these names would clash with C's library or with flex. */
const C_MACROS = ['BEGIN', 'ECHO', 'EOF', 'FILE', 'INITIAL', 'NULL', 'REJECT'];

/** The quoted name for a text. */
export function quoted(text: string): string {
  return [...text].length === 1 ? `'${text.replace(/['\\]/, '\\$&')}'` : JSON.stringify(text);
}

export class NewTokens {
  readonly declarations: Amendment[] = [];
  protected readonly given = new Map<string, string>();
  private readonly texts = new Set<string>();

  /** `head` is the rule that is being added to, whose name may be new too. */
  constructor(
    protected readonly reading: Reading,
    private readonly head = '',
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

  /** Whether the name is of a keyword or a mark that is being declared. */
  isNewText(name: string): boolean {
    return this.texts.has(name);
  }

  private readonly isFreeToken = (name: string): boolean =>
    this.reading.grammar.find(name) === undefined &&
    !this.reading.precedenceMentions().some((mention) => mention.name === name);

  protected free(wanted: string, isFree: (name: string) => boolean): string {
    const taken = [this.head, ...this.given.values()];
    let name = wanted;
    for (let number = 2; taken.includes(name) || !isFree(name); number++) name = `${wanted}${number}`;
    return name;
  }
}
