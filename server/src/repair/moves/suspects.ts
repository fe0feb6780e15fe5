/** Where the parser must decide too early: a reduction of a conflict, and the places from which the conflict's tokens follow it. */
import type { Edge } from '../../automata/restriction';
import { goesOnWith } from '../../conflicts/leading';
import { END, type Production, type Sym } from '../../grammar/grammar';
import type { Candidate } from '../candidate';
import type { Draft } from '../draft/draft';
import type { ActionPair } from '../pairs';
import { edgeOf, sitesAbove, type Site } from '../sites';
import { completed } from '../spines';

/** A reduction in a conflict, with the sites from which the conflict's tokens can follow it. */
export interface Suspect {
  readonly production: Production;
  readonly sites: readonly Site[];
  /** Those of them at which a token of the conflict begins the rest. */
  readonly sources: readonly Site[];
}

export function suspect({ automaton, grammar }: Candidate, production: number, pairs: readonly ActionPair[]): Suspect {
  const involved = pairs.filter(({ conflict }) => conflict.reductions.includes(production));
  const tokens = [...new Set(involved.map(({ conflict }) => conflict.token))];
  const all = sitesAbove(
    automaton,
    completed(automaton, production).item,
    new Set(involved.map(({ conflict }) => conflict.state)),
  );
  const isRoot = ({ item }: Site): boolean => item.production.index >= grammar.productions.length;
  const sources = all.filter((site) => !isRoot(site) && tokens.some((token) => goesOnWith(grammar, site.item, token)));
  const leading = new Set([...sources, ...all.filter((site) => isRoot(site) && tokens.includes(END))]);
  for (let before = 0; leading.size > before;) {
    before = leading.size;
    for (const site of all) if ([...site.above].some((above) => leading.has(above))) leading.add(site);
  }
  return { production: grammar.productions[production], sites: [...leading].filter((site) => !isRoot(site)), sources };
}

export function lowestEdges({ sites }: Suspect): Edge[] {
  return sites.filter(({ isLowest }) => isLowest).map(edgeOf);
}

export function nameOf(draft: Draft, symbol: Sym): string {
  return draft.parts[symbol].map((part) => `\`${draft.original.name(part)}\``).join(' with ');
}
