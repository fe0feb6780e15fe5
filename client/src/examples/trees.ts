/** The commands that draw an example's tree, and that choose one of an ambiguous text's trees. */
import {
  AMBIGUITY,
  EXAMPLE_COMMANDS,
  EXAMPLE_TREE,
  RESOLVE,
  type ExampleTree,
  type Resolution,
  type SelectionParams,
} from '../../../shared/examples';
import type { RepairProposal } from '../../../shared/repair';
import type { Card, Preview } from '../../webviews/preview/state';
import { Dialogue } from '../kit/dialogue';
import type { Frame } from '../kit/frame';
import { inform } from '../kit/messages';
import { Panel } from '../kit/panel';
import { conflictsLeft, proposalCard } from '../repair/cards';
import { growGrammar } from './labels';
import { targetSelection, type SelectionTarget } from './selection';

const NEXT: Card = {
  title: 'Suggest other restrictions',
  absence: 'The next cheapest set of restrictions that leaves only this tree.',
};

function treeCard({ example, tree, current }: ExampleTree): Card {
  return { title: example, tree, badges: current ? ['what the parser does today'] : [] };
}

async function resolutionCards({ proposals, refusal, hasNext }: Resolution): Promise<Card[]> {
  const cards = await Promise.all(proposals.map((proposal) => proposalCard(proposal, false)));
  const refused =
    refusal === undefined ? [] : [{ title: 'Choose another tree', absence: refusal, warnings: [refusal] }];
  return [...cards, ...refused, ...(hasNext ? [NEXT] : [])];
}

/** Offers one set of restrictions after another. Gives nothing if the user goes back to the trees. */
async function askRestrictions(
  { server }: Frame,
  dialogue: Dialogue,
  params: SelectionParams,
  tree: number,
): Promise<RepairProposal | undefined> {
  for (let rank = 0; rank >= 0;) {
    const resolution = await server.request(RESOLVE, { ...params, tree, rank }, dialogue.watcher);
    const cards = await resolutionCards(resolution);
    const answer = await dialogue.ask({
      title: resolution.restrictions.join('; ') || 'No restrictions were found',
      cards,
      step: 2,
      steps: 2,
      canGoBack: true,
    });
    if (answer !== 'back' && cards[answer] !== NEXT) return resolution.proposals.at(answer);
    rank += answer === 'back' ? -1 : 1;
  }
  return undefined;
}

async function resolve(frame: Frame, target: SelectionTarget): Promise<void> {
  const { document, params } = await targetSelection(target);
  const { title, trees } = await frame.server.requestWithProgress('Finding the trees', AMBIGUITY, params);
  const proposal = await Dialogue.hold(frame.context, document, 'Choose the tree', async (dialogue) => {
    for (let active = 0; ;) {
      const answer = await dialogue.ask({ title, cards: trees.map(treeCard), step: 1, steps: 2, active });
      if (answer !== 'back') active = answer;
      const chosen = await askRestrictions(frame, dialogue, params, active);
      if (chosen) return chosen;
    }
  });
  await growGrammar(proposal.edit);
  void inform(`Resolved. ${conflictsLeft(proposal.remaining)}`);
}

export function registerTrees(frame: Frame): void {
  const panel = new Panel<Preview, object>(frame.context, 'preview', {});
  frame.keep(panel);
  frame.command(EXAMPLE_COMMANDS.resolve, (target: SelectionTarget) => resolve(frame, target));
  frame.command(EXAMPLE_COMMANDS.showTree, async (target: SelectionTarget) => {
    const { params } = await targetSelection(target);
    const { title, trees } = await frame.server.requestWithProgress('Parsing the example', EXAMPLE_TREE, params);
    panel.show('Example Tree', { title, cards: trees.map(treeCard) });
  });
}
