/** Examples beside a grammar, and growing the grammar from them. Each request names the examples file. */
import type { Location, Position, Range, WorkspaceEdit } from 'vscode-languageserver-types';
import type { DocumentParams, DrawnTree, Request } from './protocol';
import type { RepairProposal } from './repair';

/** The client's commands that code actions may name. Each takes `SelectionParams`. */
export const EXAMPLE_COMMANDS = {
  showTree: 'espalier.showExampleTree',
  annotate: 'espalier.labelSelection',
  negate: 'espalier.rejectLabel',
  resolve: 'espalier.resolveAmbiguity',
} as const;

export interface SelectionParams extends DocumentParams {
  readonly range: Range;
}

/** One example, one file that a glob matches, or one malformed line. */
export interface ExampleTest {
  /** Stays the same while other lines are edited. */
  readonly id: string;
  readonly label: string;
  readonly range: Range;
  readonly outcome: 'passed' | 'failed' | 'errored';
  readonly failure?: { readonly message: string; readonly location: Location };
}

export const EXAMPLE_TESTS: Request<DocumentParams, readonly ExampleTest[]> = { method: 'espalier/exampleTests' };

/** All the text that has one label. */
export interface Colour {
  readonly label: string;
  readonly ranges: readonly Range[];
  /** The end of the first line of each example that has the label, where its legend goes. */
  readonly legends: readonly Position[];
}

/** The labels of the samples, and of the `accept` examples that do not parse yet. */
export const COLOURING: Request<DocumentParams, readonly Colour[]> = { method: 'espalier/colouring' };

export interface ExampleTree {
  /** The text, with brackets for its grouping. */
  readonly example: string;
  readonly tree: DrawnTree;
  /** Whether the generated parser builds this one. */
  readonly current: boolean;
}

export interface ExampleTrees {
  readonly title: string;
  /** The first ones, where there are very many. */
  readonly trees: readonly ExampleTree[];
}

/** The tree of the example at a place, or of the label there if the example does not parse. */
export const EXAMPLE_TREE: Request<SelectionParams, ExampleTrees> = { method: 'espalier/exampleTree' };

/** The trees of the ambiguous text at a place. */
export const AMBIGUITY: Request<SelectionParams, ExampleTrees> = { method: 'espalier/ambiguity' };

export interface ResolveParams extends SelectionParams {
  /** An index into the trees of `AMBIGUITY`. */
  readonly tree: number;
  /** 0 for the cheapest set of restrictions, 1 for the next, and so on. */
  readonly rank: number;
}

export interface Resolution {
  /** The priorities and associativities, in words. */
  readonly restrictions: readonly string[];
  /** The preferred form first. Where there is none, `refusal` says why. */
  readonly proposals: readonly RepairProposal[];
  readonly refusal?: string;
  readonly hasNext: boolean;
}

export const RESOLVE: Request<ResolveParams, Resolution> = { method: 'espalier/resolveAmbiguity' };

export interface LabelChoices {
  /** The selected tokens. */
  readonly text: string;
  /** The rules that could be given another form. */
  readonly rules: readonly string[];
}

export const LABEL_CHOICES: Request<SelectionParams, LabelChoices> = { method: 'espalier/labelChoices' };

export interface Annotated {
  readonly edit: WorkspaceEdit;
  /** What was added, then what else the user should know. */
  readonly notes: readonly string[];
}

/** Makes the selected text a form of the rule `name`. */
export const ANNOTATE: Request<SelectionParams & { readonly name: string }, Annotated> = {
  method: 'espalier/annotate',
};

export interface WrongLabel {
  readonly label: string;
  readonly text: string;
  /** Adds the `not` line. */
  readonly edit: WorkspaceEdit;
}

/** The labels at a place that could be rejected: the one that is shown, then those inside it. */
export const WRONG_LABELS: Request<SelectionParams, readonly WrongLabel[]> = { method: 'espalier/wrongLabels' };
