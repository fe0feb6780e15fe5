/** The generated grammar, to look at or to put in place of the natural one. */
import type { Restricted } from '../../../../shared/restrict';
import type { Work } from '../../grammar/work';
import { conflictCount } from '../../repair/candidate';
import type { Analysis } from '../analysis';
import { changeTo, workspaceEdit } from '../edits';
import { Refusal } from '../problem';
import { requireRepairable } from '../repair/steps';
import { requireSoundRestrictions } from './problems';

/** The labels name productions that the generated grammar no longer has. */
function commentedOut(text: string): string {
  return text.replace(/^(?=[^\S\r\n]*[^\s#])/gm, '# ');
}

export function restricted(analysis: Analysis, work: Work): Restricted {
  const { main, restrict } = analysis.project;
  requireRepairable(analysis);
  requireSoundRestrictions(analysis, work);
  const generation = analysis.generation(work);
  if (!restrict || !generation)
    throw new Refusal(
      'This grammar has no .restrict file beside it. "Save as restriction" in the repair of a conflict makes one.',
    );
  const [{ text: generated }] = generation.generated.files;
  const changes = [
    { file: main, text: generated },
    { file: restrict, text: commentedOut(restrict.text) },
  ];
  return {
    uri: main.uri,
    written: main.text,
    generated,
    edit:
      generated === main.text
        ? undefined
        : workspaceEdit(...changes.map(({ file, text }) => ({ file, edits: changeTo(file, text).edits }))),
    notes: generation.notes,
    remaining: conflictCount(analysis.automaton(work)),
  };
}
