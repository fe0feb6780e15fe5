/** A comparison in a sentence or two. It claims no more than was proved. */
import { oddGroups, extentsOf } from '../../compare/causes';
import { KINDS, type Comparison, type Difference, type Kind } from '../../compare/compare';
import { both, NEW, OLD } from '../../compare/sides';
import type { Tree } from '../../grammar/tree';
import { abridged, counted } from '../../grammar/words';
import type { Speller } from './inputs';

const MOST_EXAMPLES = 3;
const VERBS: Record<Kind, readonly [string, string]> = {
  lost: ['is lost', 'are lost'],
  gained: ['now parses', 'now parse'],
  regrouped: ['is grouped differently', 'are grouped differently'],
};

function howFar({ searchedLength, sampleCount }: Comparison): string {
  return `every input of up to ${counted(searchedLength, 'token')}, and ${counted(sampleCount, 'sample')}`;
}

function exampleOf({ kind, letters, trees }: Difference, speller: Speller): string {
  const groups = kind === 'regrouped' ? oddGroups(both((which) => extentsOf(trees[which] as Tree))) : [[], []];
  const [old, now] = both((which) => `\`${speller.text(letters, groups[which])}\``);
  return groups[NEW].length > 0 || old === now ? now : `${old} without that group`;
}

/** @param speller With it, each kind of difference comes with a few inputs. */
export function summaryOf(comparison: Comparison, speller?: Speller): string {
  const { verdict, differences, isKept, isComplete } = comparison;
  if (verdict === 'same') return 'The same inputs parse, and are grouped as before. This is proved.';
  if (verdict === 'no-difference-found')
    return `No difference was found in ${howFar(comparison)}. That there is none is not proved.`;
  const sentences = KINDS.flatMap((kind) => {
    const own = differences.filter((difference) => difference.kind === kind);
    if (own.length === 0)
      return kind === 'lost' ? `No input is lost${isKept[OLD] ? '' : ', as far as a search shows'}.` : [];
    const examples =
      speller &&
      abridged(
        own.map((difference) => exampleOf(difference, speller)),
        MOST_EXAMPLES,
      );
    const count = `${isComplete ? '' : 'At least '}${counted(own.length, 'kind')}`;
    return `${count} of input ${VERBS[kind][Number(own.length > 1)]}${examples ? `: ${examples}` : ''}.`;
  });
  const reshaped = comparison.isReshaped
    ? ['Some rules are cut in other places, and their actions get the same values.']
    : [];
  return [...sentences, ...reshaped].join(' ');
}
