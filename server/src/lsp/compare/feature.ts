/** Compares a grammar with a commit, as it is being edited. */
import { COMPARE } from '../../../../shared/compare';
import { commitOf, projectAtCommit } from '../../host/git';
import { Analysis } from '../../service/analysis';
import { comparisonReport } from '../../service/compare/report';
import { Refusal } from '../../service/problem';
import { requireRepairable } from '../../service/repair/steps';
import { requireSoundRestrictions } from '../../service/restrict/problems';
import { handle, type Feature } from '../feature';

/** The version that was last compared with. It is kept with its automaton, since the next keystroke asks for it again. */
let base: { readonly key: string; readonly analysis: Analysis } | undefined;

function committed({ project, readSurroundings }: Analysis, revision: string): Analysis {
  const commit = commitOf(project.main.path, revision);
  const companions = project.companions.map(({ path }) => path);
  const key = JSON.stringify([project.main.uri, commit, companions, project.generator]);
  if (base?.key !== key)
    base = {
      key,
      analysis: new Analysis(projectAtCommit(project, commit, revision, companions), undefined, readSurroundings),
    };
  if (base.analysis.hasErrors || !base.analysis.hasGrammar)
    throw new Refusal(
      `In ${revision} the grammar has ${base.analysis.hasErrors ? 'errors' : 'no rules'}, so there is nothing to compare with.`,
    );
  return base.analysis;
}

export const comparing: Feature = {
  requests: [
    handle(
      COMPARE,
      { lane: 'analysis', progress: 'Comparing with the commit' },
      ({ analysis, work }, { base: revision = 'HEAD' }) => {
        const old = committed(analysis, revision);
        requireRepairable(analysis);
        requireSoundRestrictions(analysis, work);
        if (!analysis.hasGrammar) throw new Refusal('The grammar has no rules.');
        return comparisonReport([old, analysis], work);
      },
    ),
  ],
};
