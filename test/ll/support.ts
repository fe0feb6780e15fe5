import fc from 'fast-check';
import { grammarOf } from '../support/grammars';

/** Figure 1 of the Cyclops paper. */
export const FIGURE_1 = 'S: A B\nA: C p | D E\nB: r S |\nC: l S\nD:\nE:';
export const EXPRESSIONS = 'E: T X\nX: + T X |\nT: F Y\nY: * F Y |\nF: ( E ) | id';

/** The text of a small grammar over `a b c`, useless and left-recursive rules included. */
export function smallGrammars(maxBody = 3) {
  return fc.integer({ min: 1, max: 3 }).chain((count) => {
    const heads = ['S', 'A', 'B'].slice(0, count);
    const body = fc
      .array(fc.constantFrom('a', 'b', 'c', ...heads), { maxLength: maxBody })
      .map((symbols) => symbols.join(' '));
    const rule = fc.uniqueArray(body, { minLength: 1, maxLength: 3 });
    return fc
      .tuple(...heads.map(() => rule))
      .map((rules) => rules.map((bodies, i) => `${heads[i]}: ${bodies.join(' | ')}`).join('\n'));
  });
}

export function withNames(text) {
  const grammar = grammarOf(text);
  return { grammar, of: (name) => grammar.find(name) };
}
