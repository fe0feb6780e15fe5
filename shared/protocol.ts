/** What the server and Espalier's own client say to each other beyond standard LSP. See docs/protocol.md. */

/** A request's method, with the types of its parameters and its result. */
export interface Request<Params, Result> {
  readonly method: string;
  /** Never set. It only carries the types. */
  readonly types?: [Params, Result];
}

/**
 * Every request names the document that it is about: a grammar, or its examples or restrictions.
 * Given a version, the request fails with `ContentModified` once the document has another.
 */
export interface DocumentParams {
  readonly textDocument: { readonly uri: string; readonly version?: number };
}

export interface InitializationOptions {
  /** Set by a client that has the commands of `CLIENT_COMMANDS`. Others get plain code actions and no command links. */
  readonly clientCommands?: boolean;
  /** The `espalier` section of the settings, so that the first analysis need not wait for it. */
  readonly settings?: unknown;
}

/** What code actions, code lenses and links in hovers ask the client to do. Each takes one argument. */
export const CLIENT_COMMANDS = {
  /** `ConflictParams`: runs the repair dialogue. */
  repair: 'espalier.repair',
  /** `DocumentParams`: runs `FIX_ALL` and shows its diff. */
  fixAll: 'espalier.fixAll',
  /** `WaysOutParams`: offers what `WAYS_OUT` finds. The server never asks for it. */
  waysOut: 'espalier.waysOut',
  /** `SetsParams`: shows a nonterminal's whole FIRST and FOLLOW sets. */
  showSets: 'espalier.showSets',
  /** `DocumentParams & { state?: number }`: opens the parse table. */
  showTable: 'espalier.showTable',
} as const;

/** A parse tree to draw. A nonterminal without children is left unexpanded. */
export interface DrawnTree {
  readonly label: string;
  /** `empty` is the ε under an empty production. */
  readonly kind: 'nonterminal' | 'token' | 'empty';
  readonly children: readonly DrawnTree[];
}

/** A notification from the server, sent with each version's first diagnostics. */
export const STATUS = 'espalier/status';

export interface Status {
  readonly uri: string;
  readonly version: number | null;
  /** These four are the generator's counts. */
  readonly rules: number;
  readonly states: number;
  readonly shiftReduce: number;
  readonly reduceReduce: number;
  /** How many findings the conflicts come to. */
  readonly causes: number;
  /** Whether there are conflicts, and `%expect` covers them all. */
  readonly expected: boolean;
  readonly errors: number;
}

export interface SetsParams extends DocumentParams {
  readonly symbol: string;
  /** The token whose reason for being in the sets to show. */
  readonly token?: string;
}
