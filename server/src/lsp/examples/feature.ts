/** Examples in the editor: their diagnostics and tests, and growing the grammar from them. */
import type { Range } from 'vscode-languageserver';
import {
  AMBIGUITY,
  ANNOTATE,
  COLOURING,
  EXAMPLE_TESTS,
  EXAMPLE_TREE,
  LABEL_CHOICES,
  RESOLVE,
  WRONG_LABELS,
} from '../../../../shared/examples';
import { LEXER_EXTENSIONS } from '../../examples/lexers';
import { annotated, colouring, labelChoices, wrongLabelsAt } from '../../service/examples/growing';
import { resolution } from '../../service/examples/resolving';
import { requireSheet, sheetOf, type Sheet } from '../../service/examples/sheet';
import { ambiguityProblems, presentAmbiguity, requireAmbiguity, treesAt } from '../../service/examples/trees';
import { exampleProblems, exampleTests } from '../../service/examples/verdicts';
import { Refusal } from '../../service/problem';
import { offsetAt, type Extent } from '../../service/text';
import { handle, type Context, type Feature } from '../feature';
import { EXAMPLE_ACTIONS, RESOLVE_EDIT } from './actions';
import { LABEL_HOVER, LABEL_TOKENS } from './labels';

const OPTIONS = { lane: 'analysis', documents: ['examples'] } as const;

function sheet({ analysis, work }: Context): Sheet {
  return requireSheet(analysis, work);
}

function extent({ file }: Context, { start, end }: Range): Extent {
  return { start: offsetAt(file, start), end: offsetAt(file, end) };
}

export const examples: Feature = {
  diagnostics(analysis, work) {
    const found = sheetOf(analysis, work);
    return found ? [...exampleProblems(analysis, found), ...ambiguityProblems(found)] : [];
  },
  watches: [`**/*{${Object.values(LEXER_EXTENSIONS).flat().join(',')}}`],
  requests: [
    handle(EXAMPLE_TESTS, OPTIONS, (context) => exampleTests(context.analysis, sheet(context))),
    handle(COLOURING, OPTIONS, (context) => colouring(sheet(context))),
    handle(EXAMPLE_TREE, OPTIONS, (context, { range }) => treesAt(sheet(context), extent(context, range))),
    handle(LABEL_CHOICES, OPTIONS, (context, { range }) => labelChoices(sheet(context), extent(context, range))),
    handle(ANNOTATE, OPTIONS, (context, { range, name }) =>
      annotated(context.analysis, sheet(context), extent(context, range), name),
    ),
    handle(WRONG_LABELS, OPTIONS, (context, { range }) => wrongLabelsAt(sheet(context), extent(context, range))),
    handle(AMBIGUITY, OPTIONS, (context, { range }) =>
      presentAmbiguity(sheet(context), requireAmbiguity(sheet(context), extent(context, range))),
    ),
    handle(RESOLVE, { ...OPTIONS, progress: 'Searching for restrictions' }, (context, { range, tree, rank }) =>
      resolution(context.analysis, sheet(context), extent(context, range), tree, rank),
    ),
    handle(RESOLVE_EDIT, { ...OPTIONS, progress: 'Searching for restrictions' }, (context, { range, tree }) => {
      const {
        proposals: [proposal],
        restrictions,
        refusal,
      } = resolution(context.analysis, sheet(context), extent(context, range), tree, 0);
      if (!proposal) throw new Refusal(refusal);
      return { edit: proposal.edit, notes: [`Now ${restrictions.join(', and ')}.`, ...proposal.notes] };
    }),
    LABEL_TOKENS,
  ],
  hovers: [LABEL_HOVER],
  actions: [EXAMPLE_ACTIONS],
};
