import fc from 'fast-check';
import { grammarOf } from '../support/grammars';

/** Figure 1 of the Cyclops paper. */
export const FIGURE_1 = 'S: A B\nA: C p | D E\nB: r S |\nC: l S\nD:\nE:';
export const EXPRESSIONS = 'E: T X\nX: + T X |\nT: F Y\nY: * F Y |\nF: ( E ) | id';

/** The text of a small grammar over `a b c`, useless and left-recursive rules included. */
export function smallGrammars(maxBody = 3) {
  return fc.integer({ min: 1, max: 3 }).chain((count) => {
    const heads = ['S', 'A', 'B'].slice(0, count);
    const body = fc.array(fc.constantFrom('a', 'b', 'c', ...heads), { maxLength: maxBody }).map((symbols) => symbols.join(' '));
    const rule = fc.uniqueArray(body, { minLength: 1, maxLength: 3 });
    return fc.tuple(...heads.map(() => rule)).map((rules) => rules.map((bodies, i) => `${heads[i]}: ${bodies.join(' | ')}`).join('\n'));
  });
}

/** Every sentence of a symbol with at most `limit` tokens, as names joined by spaces. It uses no table and no set. */
export function sentencesUpTo(grammar, limit, start = grammar.starts[0]) {
  const found = grammar.symbols.map((_, symbol) => new Map(grammar.isToken(symbol) ? [[grammar.name(symbol), [grammar.name(symbol)]]] : []));
  const extend = (prefixes, symbol) =>
    prefixes.flatMap((prefix) => [...found[symbol].values()].filter((rest) => prefix.length + rest.length <= limit).map((rest) => [...prefix, ...rest]));
  const size = () => found.reduce((sum, sentences) => sum + sentences.size, 0);
  for (let before = -1; before !== size(); ) {
    before = size();
    for (const { lhs, rhs } of grammar.productions) for (const sentence of rhs.reduce(extend, [[]])) found[lhs].set(sentence.join(' '), sentence);
  }
  return [...found[start].keys()].sort();
}

export function withNames(text) {
  const grammar = grammarOf(text);
  return { grammar, of: (name) => grammar.find(name) };
}
