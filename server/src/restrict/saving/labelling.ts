/** Labels for the productions that saved lines speak of: those of the file, or new ones such as `If` and `IfElse`. */
import { obtain } from '../../grammar/collections';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { spell } from '../labels';
import { fixityOf } from '../operators';
import { writtenSymbols } from '../pattern';
import type { Rules } from '../resolve';

const SIGNS: Readonly<Record<string, string>> = {
  '+': 'Plus',
  '-': 'Minus',
  '*': 'Star',
  '/': 'Slash',
  '%': 'Percent',
  '^': 'Caret',
  '&': 'And',
  '|': 'Or',
  '!': 'Bang',
  '~': 'Tilde',
  '=': 'Equal',
  '<': 'Less',
  '>': 'Greater',
  '?': 'Query',
  ':': 'Colon',
  ';': 'Semicolon',
  ',': 'Comma',
  '.': 'Dot',
  '(': 'Parens',
  '[': 'Brackets',
  '{': 'Braces',
};

/** `else_part` and `ELSE_PART` give `ElsePart`. */
function capitalised(name: string): string {
  const words = (name === name.toUpperCase() ? name.toLowerCase() : name).match(/\p{L}[\p{L}\p{N}]*/gu) ?? [];
  return words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}

function wordFor(grammar: Grammar, symbol: Sym): string {
  const { name, identifier, literal } = grammar.symbols[symbol];
  return (
    [literal, identifier, /^["']/.test(name) ? '' : name]
      .map((spelling) => capitalised(spelling ?? ''))
      .find(Boolean) ?? ''
  );
}

/** The best first. */
function namesFor(grammar: Grammar, production: Production): string[] {
  const rule = wordFor(grammar, production.lhs) || 'Rule';
  const symbols = writtenSymbols(grammar, production);
  const tokens = symbols.filter((symbol) => grammar.isToken(symbol));
  const words = tokens.map((token) => wordFor(grammar, token)).filter(Boolean);
  if (symbols.length === 0) return [`No${rule}`];
  const extendsAnother = grammar
    .productionsOf(production.lhs)
    .some(({ rhs }) => rhs.length > 1 && rhs.length < production.rhs.length && rhs[0] === tokens[0]);
  const keyword = words.length > 1 && extendsAnother ? words[0] + words[words.length - 1] : words[0];
  const name = keyword ?? [...(grammar.symbols[tokens[0]]?.literal ?? '')].map((sign) => SIGNS[sign] ?? '').join('');
  if (name)
    return [name, (symbols.length === 2 && fixityOf(grammar, production) === 'prefix' ? 'Prefix' : rule) + name];
  const part = symbols.find((symbol) => symbol !== production.lhs);
  return [rule + (part === undefined ? 'Pair' : wordFor(grammar, part))];
}

export class Labelling {
  private readonly names = new Map<number, string>();
  private readonly added = new Map<string, Production>();

  constructor(private readonly rules: Rules) {
    for (const [name, productions] of rules.labels)
      if (productions.length === 1) this.names.set(productions[0].index, name);
  }

  of(production: number): string {
    const { grammar, definitions } = this.rules;
    const isFree = (name: string): boolean =>
      !this.added.has(name) &&
      grammar.find(name) === undefined &&
      definitions.every((other) => other.name.text !== name);
    return obtain(this.names, production, () => {
      const candidates = namesFor(grammar, grammar.productions[production]);
      let name = candidates.find(isFree) ?? candidates[0];
      for (let number = 2; !isFree(name); number++) name = `${candidates[0]}${number}`;
      this.added.set(name, grammar.productions[production]);
      return name;
    });
  }

  /** The lines that define the new labels, in the grammar's order. */
  lines(): string[] {
    const width = Math.max(...[...this.added.keys()].map(({ length }) => length));
    const ordered = [...this.added].sort(([, a], [, b]) => a.index - b.index);
    return ordered.map(
      ([name, production]) => `label ${name.padEnd(width)} = ${spell(this.rules.grammar, production)}`,
    );
  }
}
