/** Names for the tokens and lists that a new production needs, with the amendments that declare them. */
import type { Amendment } from '../../grammar/changes';
import { obtain } from '../../grammar/collections';
import { NewTokens } from '../../grammar/new-tokens';
import type { Repetition } from './generalise';
import { isList } from './shapes';

export class Names extends NewTokens {
  readonly lists: Amendment[] = [];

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
}
