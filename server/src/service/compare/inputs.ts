/** The input of a difference as a reader sees it: as text, with its groups, and as the part of each tree that matters. */
import type { Parse } from '../../../../shared/compare';
import { extentsOf, oddGroups, type Extent } from '../../compare/causes';
import type { Difference } from '../../compare/compare';
import { both, type Both, type Letter, type Sides, type Which } from '../../compare/sides';
import type { Lexicon } from '../../examples/lexicon';
import { minBy, obtain } from '../../grammar/collections';
import { stemOfName } from '../../grammar/conventions';
import { ERROR, type Grammar } from '../../grammar/grammar';
import type { Tree } from '../../grammar/tree';
import { drawnTree } from '../trees';

/** Operands that differ are easier to follow. Each series takes the place of a class's sample text. */
const SERIES = new Map([
  ['x', 'abcdefgh'],
  ['1', '123456789'],
]);

export class Speller {
  private readonly words = new Map<Letter, readonly string[]>();

  constructor(
    private readonly sides: Sides,
    private readonly lexicons: Both<Lexicon>,
  ) {}

  /** Each group is in brackets. Those are `⟦ ⟧` where the input has square ones of its own. */
  text(letters: readonly Letter[], groups: readonly Extent[] = []): string {
    const words = letters.map((letter, at) => {
      const texts = obtain(this.words, letter, () => this.wordsFor(letter));
      return texts[letters.slice(0, at).filter((other) => other === letter).length % texts.length];
    });
    const [open, close] = words.some((word) => /[[\]]/.test(word)) ? '⟦⟧' : '[]';
    const marked = words.map((word, at) => {
      const [opening, closing] = [groups.filter(({ from }) => from === at), groups.filter(({ to }) => to === at + 1)];
      return open.repeat(opening.length) + word + close.repeat(closing.length);
    });
    return marked.filter(Boolean).join(' ') || 'ε';
  }

  /** A keyword whose text is only guessed from its name stays a name. The end of the file has no text. */
  private wordsFor(letter: Letter): string[] {
    if (letter === ERROR) return ['⟨bad token⟩'];
    const which = this.sides.sides[1].tokens[letter] < 0 ? 0 : 1;
    const { grammar, tokens } = this.sides.sides[which];
    const { name, identifier = name, literal } = grammar.symbols[tokens[letter]];
    const lexicon = this.lexicons[which];
    if (lexicon.endOfFile === tokens[letter]) return [''];
    const text = lexicon.textOf(name);
    const isGuess = text === stemOfName(identifier).toLowerCase() && !literal && !lexicon.writtenTexts.has(name);
    if (text === undefined || isGuess || /\s/.test(text)) return [name];
    const series = [...(SERIES.get(text) ?? '')].filter((other) => lexicon.match(other, 0)?.rule.name === name);
    return series.length > 1 ? series : [text];
  }
}

/** Without the middle of a chain of unit rules, and without empty subtrees, except where a production is to be seen. */
function pruned(grammar: Grammar, tree: Tree, kept: readonly number[]): Tree {
  const shows = ({ production, children }: Tree): boolean =>
    production === undefined || kept.includes(production) || children.some(shows);
  const isLink = (link: Tree): boolean =>
    !kept.includes(link.production as number) &&
    link.children.length === 1 &&
    link.children[0].production !== undefined;
  const children = tree.children.filter(shows).map((child) => pruned(grammar, child, kept));
  const [only] = children;
  return {
    ...tree,
    children:
      children.length === 1 && !kept.includes(tree.production as number) && isLink(only) ? only.children : children,
  };
}

/** The lowest node over all of these. */
function around(extents: readonly Extent[], parts: readonly Extent[]): Extent {
  const covers = (outer: Extent): boolean =>
    parts.every(
      (part) => outer.from <= part.from && part.to <= outer.to && extents.indexOf(part) <= extents.indexOf(outer),
    );
  return minBy(extents.filter(covers), ({ from, to }) => to - from) ?? extents[extents.length - 1];
}

export function parsesOf(
  { trees, letters, cause }: Difference,
  sides: Sides,
  speller: Speller,
): Both<Parse | undefined> {
  const extents = both((which) => (trees[which] ? extentsOf(trees[which]) : []));
  const odd = trees.every(Boolean) ? oddGroups(extents) : undefined;
  const focusOf = (which: Which): Extent => {
    const responsible = extents[which].filter(({ production }) => cause.productions[which].includes(production));
    const lowest = around(extents[which], responsible.length > 0 ? responsible : extents[which]);
    if (!odd) return lowest.to - lowest.from < 2 ? (lowest.wider ?? lowest) : lowest;
    const shared = extents[which].filter(
      (extent) => !odd[which].some(({ from, to }) => from === extent.from && to === extent.to),
    );
    return around(shared, odd.flat());
  };
  return both((which) => {
    if (!trees[which]) return undefined;
    const { grammar } = sides.sides[which];
    const tree = drawnTree(grammar, pruned(grammar, focusOf(which).tree, cause.productions[which]));
    return { grouped: speller.text(letters, odd?.[which]), tree };
  });
}
