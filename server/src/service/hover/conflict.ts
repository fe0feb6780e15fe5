/** A conflict with both of its trees drawn, and likewise one that precedence resolves. */
import type { Explanation, Verdict } from '../../conflicts/cause';
import type { Grammar } from '../../grammar/grammar';
import type { Work } from '../../grammar/work';
import type { Analysis } from '../analysis';
import { causeHeading, causesWithin } from '../conflicts';
import { explanationOf } from '../explanations';
import { code, codeBlock, paragraphs, type HoverPart } from '../markdown';
import { productionsAt } from '../productions';
import { decisionsOf, treesOf } from '../resolutions';
import { drawnTree, treesInText } from '../trees';
import { abridged, counted } from '../../grammar/words';
import type { Links } from './links';

const MOST_DRAWN = 2;
const MOST_TOKENS = 6;
const VERDICTS: Record<Verdict, string> = {
  ambiguous: 'one input has two trees',
  lookahead: 'two inputs look alike until after the decision',
  'merged-states': 'two states of the LR(1) parser were merged',
  unknown: 'no verdict was found',
};

export function drawExplanation(grammar: Grammar, { trees, rivals }: Explanation): string {
  return treesInText(
    trees.map((tree, i) => ({
      caption: `${rivals[i].kind}${i === 0 ? ' (today)' : ''}:`,
      tree: drawnTree(grammar, tree),
    })),
  );
}

export function conflictHover(analysis: Analysis, offset: number, links: Links, work: Work): HoverPart | undefined {
  const causes = causesWithin(analysis, { start: offset, end: offset }, work);
  const reading = analysis.effective(work);
  const extent = causes.length > 0 ? productionsAt(reading, offset)?.extent : undefined;
  if (!extent) return undefined;
  const sections = causes.slice(0, MOST_DRAWN).map(({ cause, rank }) => {
    const explanation = explanationOf(analysis, cause, work);
    const { state, token } = explanation.conflict;
    const where = `${links.toTable(`state ${state}`, state)} on ${code(reading.grammar.name(token))}`;
    const repair = analysis.hasErrors ? '' : links.toRepair(rank, analysis.project.main.version);
    const heading = `**${causeHeading(cause)}**. In ${where}, ${VERDICTS[explanation.verdict]}. ${repair}`;
    return paragraphs(heading.trimEnd(), codeBlock(drawExplanation(reading.grammar, explanation)));
  });
  return {
    ...extent,
    markdown: paragraphs(
      ...sections,
      causes.length > MOST_DRAWN && `and ${counted(causes.length - MOST_DRAWN, 'more cause')} here`,
    ),
  };
}

export function resolutionHover(analysis: Analysis, offset: number, work: Work): HoverPart | undefined {
  const isWanted = analysis.project.settings['conflicts.showResolved'] && analysis.hasGrammar;
  const found = isWanted ? productionsAt(analysis.effective(work), offset) : undefined;
  if (!found) return undefined;
  const automaton = analysis.automaton(work);
  const { grammar } = automaton;
  const decisions = decisionsOf(
    automaton.resolutions().filter(({ production }) => found.productions.includes(production)),
  );
  const sections = decisions.slice(0, MOST_DRAWN + 1).map((decision) => {
    const captions = decision.outcome === 'error' ? ['rejected:', 'rejected:'] : ['wins:', 'loses:'];
    const trees = treesOf(automaton, decision, work).map((tree, i) => ({
      caption: captions[i],
      tree: drawnTree(grammar, tree),
    }));
    const tokens = abridged(
      decision.resolutions.map(({ token }) => code(grammar.name(token))),
      MOST_TOKENS,
    );
    return paragraphs(`**Resolved by precedence** before ${tokens}:`, codeBlock(treesInText(trees)));
  });
  return sections.length > 0 ? { ...found.extent, markdown: paragraphs(...sections) } : undefined;
}
