/** Quick fixes for an example that fails or is ambiguous, and Parsify's operations as code actions. */
import { ANNOTATE, EXAMPLE_COMMANDS, type SelectionParams } from '../../../../shared/examples';
import type { Request } from '../../../../shared/protocol';
import type { Case } from '../../examples/cases';
import { labelling } from '../../examples/grow/shapes';
import { editTo } from '../../service/edits';
import { correctedText, describeCorrection } from '../../service/examples/corrections';
import { wrongLabelsAt } from '../../service/examples/growing';
import { requireSheet, selectionIn, type Sheet } from '../../service/examples/sheet';
import { ambiguityAt, presentAmbiguity } from '../../service/examples/trees';
import { excerpt } from '../../service/examples/verdicts';
import { rangeOf, type Extent } from '../../service/text';
import { deferred, pinned, type Action, type ActionProvider, type Context, type Resolved } from '../feature';

/** The edit for the cheapest restrictions that leave a tree. */
export const RESOLVE_EDIT: Request<SelectionParams & { readonly tree: number }, Resolved> = {
  method: 'espalier/resolveAmbiguityEdit',
};

/** For a client without our commands, which cannot ask. */
const MOST_TREES_OFFERED = 10;
const MOST_RULES_OFFERED = 12;

function paramsOf({ file }: Context, selection: Extent): SelectionParams {
  return { ...pinned(file), range: rangeOf({ file, ...selection }) };
}

function commandAction(title: string, command: string, params: SelectionParams): Action {
  return { title, command: { title, command, arguments: [params] } };
}

function correctionActions(sheet: Sheet, example: Case): Action[] {
  const run = example.example.kind === 'accept' ? sheet.run(example) : undefined;
  const isSyntaxError = run?.rejection()?.blame === 'grammar';
  return (run?.corrections() ?? []).flatMap((correction, i) => {
    const text = correctedText(sheet, example, correction);
    const title = `Correct the example: ${describeCorrection(sheet, example, correction)}`;
    return text === undefined ? [] : [{ title, isPreferred: isSyntaxError && i === 0, edit: editTo(sheet.file, text) }];
  });
}

function resolveActions(context: Context, sheet: Sheet, selection: Extent): Action[] {
  const ambiguity = ambiguityAt(sheet, selection);
  if (!ambiguity) return [];
  const params = paramsOf(context, selection);
  if (context.clientCommands) return [commandAction('Choose the tree of this text…', EXAMPLE_COMMANDS.resolve, params)];
  const { trees } = presentAmbiguity(sheet, { ...ambiguity, choices: ambiguity.choices.slice(0, MOST_TREES_OFFERED) });
  return trees.map(({ example }, tree) => ({
    title: `Restrict the grammar to ${excerpt(example)}`,
    deferred: deferred(RESOLVE_EDIT, { ...params, tree }),
  }));
}

function labelActions(context: Context, sheet: Sheet, selection: Extent): Action[] {
  const {
    tokens: [from, to],
  } = selectionIn(sheet, selection);
  if (from === to || selection.start === selection.end) return [];
  const params = paramsOf(context, selection);
  if (context.clientCommands) return [commandAction('Label this text…', EXAMPLE_COMMANDS.annotate, params)];
  const { grammar } = sheet.reading;
  const fresh = ['rule', 'rule2', 'rule3'].find((name) => sheet.reading.isFreeName(name));
  const rules = labelling(grammar)
    .slice(0, MOST_RULES_OFFERED)
    .map((rule) => grammar.name(rule));
  return [...rules, ...(fresh ? [fresh] : [])].map((name) => ({
    title: `Label this text as ${name === fresh ? 'a new rule' : name}`,
    deferred: deferred(ANNOTATE, { ...params, name }),
  }));
}

export const EXAMPLE_ACTIONS: ActionProvider = {
  documents: ['examples'],
  provide(context, selection, diagnostics) {
    const sheet = requireSheet(context.analysis, context.work);
    const example = sheet.caseAt(selection);
    if (!example) return [];
    const fixing = (code: string, actions: Action[]): Action[] =>
      actions.map((action) => ({
        ...action,
        diagnostics: diagnostics.filter((diagnostic) => diagnostic.code === code),
      }));
    const negations = wrongLabelsAt(sheet, selection).map(({ label, text, edit }) => ({
      title: `Reject the label ${label} for ${text}`,
      edit,
    }));
    return [
      ...fixing('example-rejected', correctionActions(sheet, example)),
      ...fixing('example-ambiguous', resolveActions(context, sheet, selection)),
      ...[...labelActions(context, sheet, selection), ...negations].map((action) => ({ ...action, kind: 'refactor' })),
    ];
  },
};
