/** Pairs of tokens that are balanced in every production, and so in every phrase of the grammar. */
import { obtain } from '../grammar/collections';
import { perGrammar, type Grammar, type Sym } from '../grammar/grammar';
import { mentions } from '../grammar/sets';

function isBalanced(rhs: readonly Sym[], opener: Sym, closer: Sym): boolean {
  let depth = 0;
  for (const symbol of rhs) {
    if (symbol === opener) depth++;
    if (symbol === closer && --depth < 0) return false;
  }
  return depth === 0;
}

function findCloser(grammar: Grammar, opener: Sym): Sym[] {
  const uses = mentions(grammar);
  const candidates = uses[opener][0]?.rhs.filter((symbol) => grammar.isToken(symbol) && symbol !== opener) ?? [];
  return candidates.filter((closer) =>
    [...uses[opener], ...uses[closer]].every(({ rhs }) => isBalanced(rhs, opener, closer)),
  );
}

const closers = perGrammar(() => new Map<Sym, Sym[]>());

/** The token that closes this one, if it is a bracket. */
export function closerOf(grammar: Grammar, opener: Sym): Sym | undefined {
  return obtain(closers(grammar), opener, () => findCloser(grammar, opener)).at(-1);
}

/** The symbols after the opening bracket at `position`, up to and with its closing bracket. */
export function restOfBrackets(rhs: readonly Sym[], position: number, closer: Sym): Sym[] {
  let end = position + 1;
  while (!isBalanced(rhs.slice(position, end), rhs[position], closer)) end++;
  return rhs.slice(position + 1, end);
}
