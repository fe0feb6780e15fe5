/** Conflicts in the editor: the requests of the repair dialogue, code actions and code lenses. */
import { CONFLICTS, FIX_ALL, REPAIR_STEP, WAYS_OUT, type ConflictSummary } from '../../../../shared/repair';
import { describeCause } from '../../conflicts/describe';
import { chooserFor } from '../../repair/choosers';
import { locatedCauses } from '../../service/conflicts';
import { fixAll, repairStep } from '../../service/repair/steps';
import { waysOut } from '../../service/repair/ways-out';
import { rangeOf } from '../../service/text';
import { handle, type Context, type Feature } from '../feature';
import { CONFLICT_ACTIONS, EDIT_HANDLERS } from './actions';
import { CODE_LENSES } from './lenses';

function conflictSummaries({ analysis, work }: Context): ConflictSummary[] {
  return locatedCauses(analysis, work).map(({ cause, rank, sites }) => ({
    cause: rank,
    title: describeCause(analysis.effective(work).grammar, cause),
    conflicts: cause.conflicts.length,
    ranges: sites.filter(({ place }) => place.file === analysis.project.main).map(({ place }) => rangeOf(place)),
  }));
}

export const repair: Feature = {
  capabilities: { codeLensProvider: {} },
  requests: [
    handle(CONFLICTS, { lane: 'analysis' }, conflictSummaries),
    handle(
      REPAIR_STEP,
      { lane: 'analysis', progress: 'Trying the repairs' },
      ({ analysis, work }, { cause, answers }) => repairStep(analysis, cause, answers, work),
    ),
    handle(
      FIX_ALL,
      { lane: 'background', progress: 'Fixing all conflicts' },
      ({ analysis, work }, { answers = 'recommended', form }) =>
        fixAll(analysis, chooserFor(answers), form ?? analysis.project.settings['repair.form'], work),
    ),
    handle(WAYS_OUT, { lane: 'background', progress: 'Looking for ways out' }, ({ analysis, work }, { cause }) =>
      waysOut(analysis, cause, work),
    ),
    ...EDIT_HANDLERS,
    CODE_LENSES,
  ],
  actions: [CONFLICT_ACTIONS],
};
