/** What a change of the language means for those who write in it, by one input before and after. */
import { compareReadings, namesOf, QUICK } from '../../compare/compare';
import { OLD } from '../../compare/sides';
import { inShortestSentence } from '../../grammar/contexts';
import type { Grammar, Sym } from '../../grammar/grammar';
import { frontier, node, type Tree } from '../../grammar/tree';
import { accepts } from '../../lr/parse';
import type { Revision } from '../revision';
import type { Items } from './change';
import type { Trial } from './trials';

function quote(names: readonly string[]): string {
  return names.length > 0 ? `\`${names.join(' ')}\`` : 'the empty input';
}

/** The tokens of a tree, where some productions have new symbols. */
function respelling(grammar: Grammar, tree: Tree, edits: ReadonlyMap<number, Items>): string[] {
  if (tree.production === undefined) return [grammar.name(tree.symbol)];
  return (edits.get(tree.production) ?? [...tree.children.keys()]).flatMap((item) =>
    typeof item === 'string' ? item : respelling(grammar, tree.children[item], edits),
  );
}

function isAccepted({ base }: Revision, names: readonly string[], start: string): boolean {
  const tokens = names.map((name) => base.grammar.find(name));
  return !tokens.includes(undefined) && accepts(base.automaton, tokens as Sym[], base.grammar.find(start));
}

export function exampleOf(before: Revision, { change, after }: Trial): string {
  const { grammar } = before.base;
  if (change.kind === 'recovery') return 'The parser then recovers from fewer errors, or by other rules.';
  if (change.kind === 'repair') return `${change.description}: that edit is long, but keeps the language.`;
  const sentences = change.productions.flatMap((production) => inShortestSentence(grammar, node(production)) ?? []);
  const spelled = (tree: Tree): string[] => frontier(tree).map((token) => grammar.name(token));
  for (const tree of change.respelled ? sentences : []) {
    const respelled = respelling(grammar, tree, change.respelled as ReadonlyMap<number, Items>);
    if (isAccepted(after, respelled, grammar.name(tree.symbol)))
      return `Changes the language: ${quote(spelled(tree))} is then written ${quote(respelled)}.`;
  }
  const { differences, sides, verdict } = compareReadings(before.reading, after.reading, {
    work: before.scope.work,
    effort: QUICK,
  });
  const lost = differences.find(({ kind }) => kind === 'lost');
  if (lost) return `Changes the language: ${quote(namesOf(sides, OLD, lost.letters))} no longer parses.`;
  if (verdict === 'same') return 'The same inputs parse as today.';
  return "Changes the language of the rules. No input that today's parser accepts was found to be lost.";
}
