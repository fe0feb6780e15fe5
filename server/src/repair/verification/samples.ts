/** Samples that are aimed at the places where a restriction bites. */
import { select } from '../../automata/intersection';
import { anchorOf, Properties, type Restriction } from '../../automata/restriction';
import { toGrammar } from '../../automata/to-grammar';
import { groupBy } from '../../grammar/collections';
import { placesOf } from '../../grammar/contexts';
import type { Grammar } from '../../grammar/grammar';
import { Random } from '../../grammar/random';
import { errorAsEnd, sampleWithin, withRecovery, type Sample } from '../../grammar/samples';
import { hasSentence, randomTree } from '../../grammar/sentences';
import { frontier } from '../../grammar/tree';
import type { Work } from '../../grammar/work';

/** Sentences with a tree that breaks a restriction. Only such a sentence can be lost. */
export function targetedSamples(
  grammar: Grammar,
  restrictions: readonly Restriction[],
  count: number,
  work: Work,
): Sample[] {
  const properties = new Properties(grammar);
  const requests = [...groupBy(restrictions, anchorOf)].flatMap(([anchor, group]) => {
    const { node, root } = properties.violations(group);
    return anchor === undefined
      ? grammar.starts.map((symbol) => ({ symbol, property: root, isRoot: true }))
      : { symbol: grammar.productions[anchor].lhs, property: node, isRoot: false };
  });
  const selected = toGrammar(grammar, select(grammar, requests, work));
  const random = new Random(restrictions.length);
  return withRecovery(grammar, count, (context, share) => {
    const violating = (context !== grammar && errorAsEnd(selected)) || selected;
    const usable = requests
      .map((request, i) => ({ ...request, root: violating.starts[i] }))
      .filter(({ root, symbol }) => hasSentence(violating, root) && placesOf(context).has(symbol));
    return Array.from({ length: usable.length > 0 ? Math.max(share, usable.length * 4) : 0 }, (_, i) => {
      const { root, symbol, isRoot } = usable[i % usable.length];
      const round = Math.floor(i / usable.length);
      const tokens = frontier(randomTree(violating, root, random, random.below(1 + Math.min(16, round * 3))));
      return sampleWithin(context, symbol, tokens, random, isRoot ? 0 : random.below(1 + Math.min(4, round)));
    });
  });
}
