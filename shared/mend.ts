/** Mending a grammar that fails its examples. See docs/mend.md. */
import type { WorkspaceEdit } from 'vscode-languageserver-types';
import type { DocumentParams, Request } from './protocol';

export const MEND_COMMANDS = {
  /** `MendTarget`: runs `MEND` and shows its diff. */
  mend: 'espalier.mend',
  /** `MendTarget`: the same, with the user as the oracle. */
  mendWithQuestions: 'espalier.mendWithQuestions',
} as const;

export interface MendTarget extends DocumentParams {
  /** From 1: the line of the one failing example to mend for. By default, all of them. */
  readonly line?: number;
}

export interface OracleSettings {
  /** A shell command. The server runs whatever it is sent, so a client sends it only from a workspace that it trusts. */
  readonly command?: string;
  /** The path of a grammar of the same language. */
  readonly grammar?: string;
  /** Where the command runs and the path starts. */
  readonly folder: string;
  /** For each sentence, in seconds. */
  readonly timeout?: number;
}

/** A sentence about which the user is asked. */
export interface Doubt {
  readonly text: string;
  readonly words: readonly { readonly name: string; readonly text?: string }[];
}

export interface Judgement extends Doubt {
  readonly isValid: boolean;
}

export interface MendParams extends MendTarget {
  readonly oracle?: OracleSettings;
  /** The user's answers so far. They count as examples, and the edit adds them to the examples file. */
  readonly answers?: readonly Judgement[];
  /** In seconds. */
  readonly budget?: number;
}

export interface MendResult {
  /** Absent where no patch helps, or none is needed. */
  readonly edit?: WorkspaceEdit;
  /** What it comes to, in a sentence that says so if the repair is partial. */
  readonly verdict: string;
  readonly isPartial: boolean;
  /** One line for each changed production. */
  readonly summary: readonly string[];
  readonly notes: readonly string[];
  /** What the edit does to the inputs that parse and to their groups, in a sentence or two. */
  readonly comparison?: string;
  /** The sentence whose answer would say most about whether this repair is right. */
  readonly doubt?: Doubt;
}

export const MEND: Request<MendParams, MendResult> = { method: 'espalier/mend' };
