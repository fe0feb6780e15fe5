/** How a file's author spells things. */
import { minBy, groupBy } from '../../../grammar/collections';
import { normalisedCode } from '../facts';
import { typeOf, type Model } from '../model';
import type { Entry } from '../symbols';
import { modifierOf, textOf } from '../syntax';

export const EMPTY_COMMENT = /^\/[*/]\s*(?:empty|nothing|epsilon|ε|null|lambda)\W*$/i;

/** The most frequent, and of those the first. */
export function commonest(choices: readonly string[]): string | undefined {
  return minBy(groupBy(choices, (choice) => choice).values(), (group) => -group.length)?.[0];
}

/** Bison warns of every other empty alternative once a file has one `%empty`, and yacc does not know it. */
export function emptyMarker({ syntax, settings }: Model): string {
  const empties = syntax.rules.flatMap(({ alternatives }) => alternatives.filter(({ items }) => items.length === 0));
  if (empties.some((alternative) => modifierOf(alternative, '%empty'))) return '%empty';
  if (empties.length === 0 && settings.generator.extensions.includes('%empty')) return '%empty';
  const comments = syntax.comments.map((comment) => textOf(syntax, comment));
  return (
    commonest(comments.filter((comment) => comment.startsWith('/*') && EMPTY_COMMENT.test(comment))) ?? '/* empty */'
  );
}

/** Whether unit alternatives spell out `$$ = $1` more often than they leave it to the default action. */
export function spellsOutDefaultActions(model: Model): boolean {
  let balance = 0;
  for (const { index, lhs, rhs } of model.grammar.productions) {
    if (rhs.length !== 1 || model.grammar.isToken(rhs[0]) || typeOf(model, lhs) !== typeOf(model, rhs[0])) continue;
    const source = model.sources[index];
    if (!source.alternative.action) balance--;
    else if (normalisedCode(model, source) === '$$=$1') balance++;
  }
  return balance > 0;
}

/** A token's identifier or its alias, whichever the rules use for it, or else for other tokens that have both. */
export function spellingOf({ syntax, table }: Model, entry: Entry): string {
  if (!entry.alias) return entry.name === '$end' ? 'YYEOF' : entry.name;
  const uses = syntax.rules
    .flatMap(({ alternatives }) => alternatives.flatMap(({ items }) => items.map(({ lexeme }) => lexeme)))
    .filter((lexeme) => lexeme.kind !== 'code' && table.find(lexeme)?.alias);
  const own = uses.filter((lexeme) => table.find(lexeme) === entry);
  return commonest((own.length > 0 ? own : uses).map(({ kind }) => kind)) === 'string' ? entry.alias.text : entry.name;
}
