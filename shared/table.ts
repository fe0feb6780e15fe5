/** The parse table. Rules are numbered from 1 in the grammar's order, and 0 is the added start rule. */
import type { Location } from 'vscode-languageserver-types';
import type { DocumentParams, Request } from './protocol';

export interface TableFilter {
  /** A state's number, or part of an item or of a symbol's name. A lone `.` stands for the dot. */
  readonly search?: string;
  readonly conflictsOnly?: boolean;
}

export interface StateSummary {
  readonly state: number;
  /** The kernel item that the search found, or else the one of which most has been read. */
  readonly item: string;
  readonly hasConflict: boolean;
}

export interface StateList {
  /** `LALR(1), 9 rules, 16 states, 12 shift/reduce conflicts`. */
  readonly summary: string;
  readonly states: readonly StateSummary[];
}

export const STATES: Request<DocumentParams & TableFilter, StateList> = { method: 'espalier/states' };

export interface TableItem {
  readonly rule: number;
  readonly head: string;
  readonly body: readonly string[];
  readonly dot: number;
  readonly isKernel: boolean;
  /** Of a complete item, before precedence. */
  readonly lookahead?: readonly string[];
}

export type TableAction =
  | { readonly kind: 'shift'; readonly target: number }
  | { readonly kind: 'reduce'; readonly rule: number; readonly text: string }
  | { readonly kind: 'accept' };

/** The tokens that a state treats alike. Several actions are a conflict, of which the parser takes the first. None is an error. */
export interface ActionRow {
  readonly tokens: readonly string[];
  readonly actions: readonly TableAction[];
  readonly byPrecedence: boolean;
}

export interface StateDetail {
  readonly state: number;
  /** The fewest symbols that lead here. */
  readonly path: readonly string[];
  readonly items: readonly TableItem[];
  /** Conflicts first. */
  readonly actions: readonly ActionRow[];
  readonly gotos: readonly { readonly symbol: string; readonly target: number }[];
}

export interface Transition {
  readonly from: number;
  readonly symbol: string;
  readonly to: number;
}

/** A state with those one transition away. */
export interface Neighbourhood {
  readonly states: readonly StateSummary[];
  readonly transitions: readonly Transition[];
  /** How many neighbours are left out. */
  readonly omitted: number;
}

/** Null where the automaton has no such state. */
export const STATE: Request<
  DocumentParams & { readonly state: number },
  (StateDetail & { readonly around: Neighbourhood }) | null
> = { method: 'espalier/state' };

/** Where an entry of a sheet leads: to a state, to a rule's source, or to why a token is in a symbol's sets. */
export type Link = { readonly state: number } | { readonly rule: number } | Membership;

export interface Entry {
  readonly text: string;
  /** What an abbreviation stands for. */
  readonly title?: string;
  readonly link?: Link;
}

export interface Column {
  readonly name: string;
  /** The heading over a run of columns. */
  readonly group?: string;
}

export interface SheetRow {
  readonly head: Entry;
  /** One for each column. Outside the sheet of sets, several entries are a conflict. */
  readonly cells: readonly (readonly Entry[])[];
}

/** Some rows of a table, with the columns that they use. */
export interface Sheet {
  readonly corner: string;
  readonly columns: readonly Column[];
  readonly rows: readonly SheetRow[];
  /** How many rows come before these, and how many pass the filter. */
  readonly from: number;
  readonly total: number;
}

/** ACTION and GOTO; the LL(1) table; nullable, FIRST and FOLLOW. */
export type SheetKind = 'lr' | 'll1' | 'sets';

export interface SheetQuery extends TableFilter {
  readonly kind: SheetKind;
  /** The first row wanted. As many follow as a view can draw at once. */
  readonly from: number;
}

export const SHEET: Request<DocumentParams & SheetQuery, Sheet> = { method: 'espalier/sheet' };

/** Null for a rule that nobody wrote. */
export const RULE_ORIGIN: Request<DocumentParams & { readonly rule: number }, Location | null> = {
  method: 'espalier/ruleOrigin',
};

export interface Membership {
  readonly symbol: string;
  readonly token: string;
}

/** That a token is in a set, with the chain of productions that puts it there, or that it is not. */
export interface Reason {
  readonly statement: string;
  readonly chain: readonly { readonly claim: string; readonly production?: string }[];
}

/** One reason for FIRST, and one for FOLLOW. */
export const WHY: Request<DocumentParams & Membership, readonly Reason[]> = { method: 'espalier/why' };
