/** The grammar that a `.restrict` file generates. */
import type { WorkspaceEdit } from 'vscode-languageserver-types';
import type { DocumentParams, Request } from './protocol';

export interface Restricted {
  /** Of the grammar as written. */
  readonly uri: string;
  readonly written: string;
  readonly generated: string;
  /** Gives the grammar the generated text, and turns the lines of the `.restrict` file into comments. Absent where nothing would change. */
  readonly edit?: WorkspaceEdit;
  /** What the user must know before applying it. */
  readonly notes: readonly string[];
  /** The conflicts of the generated grammar. */
  readonly remaining: number;
}

/** Names the grammar or its `.restrict` file. */
export const RESTRICTED: Request<DocumentParams, Restricted> = { method: 'espalier/restricted' };
