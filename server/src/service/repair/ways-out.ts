/** What is offered for the conflicts that a repair leaves: a change of the language, or a GLR parser. */
import type { WayOut } from '../../../../shared/repair';
import { lostAndGained } from '../compare/report';
import type { Work } from '../../grammar/work';
import { chooserFor } from '../../repair/choosers';
import type { Proposal } from '../../repair/dialogue';
import { repairAll, untouched } from '../../repair/repair';
import { WaysOut } from '../../repair/ways-out/ways-out';
import type { Analysis } from '../analysis';
import { Refusal } from '../problem';
import { carriedBack, generationOf, subjectOf } from '../restrict/repairs';
import { withAftermath } from './aftermath';
import { lastStep, optionsFor, presentProposal } from './steps';

function waysOutOfFile(analysis: Analysis, work: Work): WaysOut {
  return new WaysOut(generationOf(analysis, work).generated, undefined, optionsFor(analysis, work));
}

/** A repair of the whole file, and then the recommended changes of the language for what that leaves. */
export function withLanguageChanged(analysis: Analysis, repair: Proposal, work: Work): Proposal {
  if (repair.leftovers.length === 0) return repair;
  const changed = waysOutOfFile(analysis, work).best(repair);
  return changed === repair ? repair : withAftermath(analysis, changed, work);
}

/** A repair of the whole file, and then a GLR parser for what that leaves. */
export function withGlr(analysis: Analysis, repair: Proposal, work: Work): Proposal {
  if (repair.leftovers.length === 0 || analysis.reading.grammar.generator.generalised) return repair;
  const generalised = waysOutOfFile(analysis, work).generalised(repair);
  if ('refusal' in generalised) throw new Refusal(generalised.refusal);
  return generalised;
}

/** Each way to go on from a repair of the whole file. */
export function waysOutAfter(analysis: Analysis, repair: Proposal, work: Work): Proposal[] {
  const offers = repair.leftovers.length > 0 ? waysOutOfFile(analysis, work).all(repair) : [];
  return offers.map((offer) => withAftermath(analysis, offer, work));
}

async function offersFor(analysis: Analysis, rank: number | undefined, work: Work): Promise<Proposal[]> {
  const options = optionsFor(analysis, work);
  if (rank === undefined) {
    const { generated } = generationOf(analysis, work);
    const repair = await repairAll(generated, chooserFor('recommended'), { ...options, forms: ['smallest'] });
    return waysOutAfter(analysis, repair, work);
  }
  const { generation, cause } = subjectOf(analysis, rank, work);
  const step = lastStep(analysis, rank, [], work);
  const repair = step.kind === 'done' ? step.proposals[0] : untouched(generation.generated.files[0].text, 0);
  const offers = new WaysOut(generation.generated, cause.conflicts, options).all(repair);
  return offers.map((offer) => withAftermath(analysis, offer, work));
}

/** Each includes the repair with the recommended answers, of the cause with this rank or else of the whole file. */
export async function waysOut(analysis: Analysis, rank: number | undefined, work: Work): Promise<WayOut[]> {
  return (await offersFor(analysis, rank, work)).flatMap((offer) => {
    const text = carriedBack(analysis, offer.text, work);
    return text === undefined
      ? []
      : { ...presentProposal(analysis, { ...offer, text }), ...lostAndGained(offer.comparison) };
  });
}
