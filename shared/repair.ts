/** The repair dialogue. The client holds its state: each request carries all the answers so far. */
import type { Range, WorkspaceEdit } from 'vscode-languageserver-types';
import type { DocumentParams, DrawnTree, Request } from './protocol';
import type { PreferredForm } from './settings';

export interface ConflictParams extends DocumentParams {
  /** The rank of a cause in this version of the document. */
  readonly cause: number;
}

export interface ConflictSummary {
  readonly cause: number;
  readonly title: string;
  /** How many conflicts have this cause. */
  readonly conflicts: number;
  /** Its productions in this document. */
  readonly ranges: readonly Range[];
}

/** The causes of a grammar's conflicts, the one whose repair removes most first. */
export const CONFLICTS: Request<DocumentParams, readonly ConflictSummary[]> = { method: 'espalier/conflicts' };

export interface RepairOption {
  /** In plain words: `'*' binds tighter than '+'`. */
  readonly label: string;
  /** The tree in brackets. */
  readonly example: string;
  /** Absent where the option rejects the input. */
  readonly tree?: DrawnTree;
  readonly recommended: boolean;
  /** Whether the generated parser does this today. */
  readonly current: boolean;
  /** Why to think twice: it leaves a conflict, loses a sentence or breaks an example. */
  readonly warnings: readonly string[];
  /** What it changes about which action runs, or when. */
  readonly notes: readonly string[];
}

export interface RepairQuestion {
  readonly kind: 'question';
  readonly title: string;
  /** From 1. */
  readonly step: number;
  readonly steps: number;
  /** The recommended one first. */
  readonly options: readonly RepairOption[];
}

/** A verified change. */
export interface RepairProposal {
  /** The smallest edit has the form `precedence` where it only declares. */
  readonly form: 'rewrite' | 'smallest' | 'precedence' | 'expect' | 'restriction';
  /** Such as `Rewrite the rules` or `Declare precedence`. */
  readonly title: string;
  /** Carries the version that it was made for. */
  readonly edit: WorkspaceEdit;
  readonly linesAdded: number;
  readonly linesRemoved: number;
  /** What was done, one line for each answer or refactoring. */
  readonly summary: readonly string[];
  /** What the user must know before accepting it. */
  readonly notes: readonly string[];
  /** The conflicts left afterwards. */
  readonly remaining: number;
  /** Sentences of token names that the old rules derive and the new parser rejects, as today's does. One for each cause. */
  readonly drops: readonly (readonly string[])[];
  /** Any of `runs-later`, `reordered`, `recovery`, `locations`, `needs-generator` and `messages`. One with `reordered` is never recommended. */
  readonly effects: readonly string[];
  /** What it does to the inputs that parse and to their groups, in a sentence or two. Absent where it only sets `%expect`. */
  readonly comparison?: string;
}

export interface RepairLeftover {
  readonly subject: string;
  readonly reason: string;
  readonly nextStep: string;
}

export type RepairStep =
  | RepairQuestion
  /** The form to preselect first. A refactoring comes without any question. */
  | { readonly kind: 'done'; readonly proposals: readonly RepairProposal[] }
  | { readonly kind: 'out-of-reach'; readonly leftover: RepairLeftover };

export interface RepairStepParams extends ConflictParams {
  /** Each an index into its question's options. To go back, send fewer. */
  readonly answers: readonly number[];
}

export const REPAIR_STEP: Request<RepairStepParams, RepairStep> = { method: 'espalier/repairStep' };

export interface FixAllParams extends DocumentParams {
  /** `recommended` by default. */
  readonly answers?: 'recommended' | 'current';
  /** By default, the setting `espalier.repair.form`. */
  readonly form?: PreferredForm;
}

export interface WholeRepair extends RepairProposal {
  /** The whole new file, for the diff. */
  readonly text: string;
  readonly leftovers: readonly RepairLeftover[];
}

export interface FixAllResult {
  /** Absent where nothing could be repaired. */
  readonly proposal?: WholeRepair;
  /** With the form `auto`, the same answers in the forms that were not preselected. */
  readonly alternatives: readonly WholeRepair[];
  readonly leftovers: readonly RepairLeftover[];
}

export const FIX_ALL: Request<FixAllParams, FixAllResult> = { method: 'espalier/fixAll' };

export interface WaysOutParams extends DocumentParams {
  /** The rank of a cause. Without it, the ways out are for the whole file. */
  readonly cause?: number;
}

/** An edit that changes the language, or the kind of parser. A client applies it only where the user picks it. */
export interface WayOut extends RepairProposal {
  /** Sentences of token names that parse today and no longer do, and the other way round. One for each cause. */
  readonly lost: readonly (readonly string[])[];
  readonly gained: readonly (readonly string[])[];
}

/** For the conflicts that a repair leaves. The best first. */
export const WAYS_OUT: Request<WaysOutParams, readonly WayOut[]> = { method: 'espalier/waysOut' };
