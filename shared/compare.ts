/** What an edit does to a grammar's language. See docs/diff.md. */
import type { Location } from 'vscode-languageserver-types';
import type { DocumentParams, DrawnTree, Request } from './protocol';

export type Version = 'old' | 'new';

/** A line that is responsible for a finding. */
export interface ResponsibleLine extends Location {
  readonly version: Version;
  readonly path: string;
  /** The production or the declaration, on one line. */
  readonly text: string;
}

/** How one parser reads an input. */
export interface Parse {
  /** The input, with brackets around the groups that the other parser lacks. */
  readonly grouped: string;
  /** The part of the tree that the difference is in. */
  readonly tree: DrawnTree;
}

/** One cause, with the shortest input that was found for it. */
export interface InputDifference {
  readonly kind: 'lost' | 'gained' | 'regrouped';
  /** Set where there are several start symbols. */
  readonly start?: string;
  /** The tokens as the generator's reports spell them: in the new grammar for a gained input, and otherwise in the old. */
  readonly tokens: readonly string[];
  /** Real text, with names for the tokens whose text is not known. */
  readonly text: string;
  /** Absent for a parser that rejects the input. Of a GLR parser's trees, one is given if one is found. */
  readonly old?: Parse;
  readonly new?: Parse;
  /** The cause, in a sentence. */
  readonly message: string;
  readonly lines: readonly ResponsibleLine[];
}

export interface OtherChange {
  readonly kind: 'conflict-added' | 'conflict-removed' | 'never-runs' | 'recovery';
  readonly message: string;
  readonly lines: readonly ResponsibleLine[];
}

export interface ComparisonReport {
  /** About the inputs that parse and their groups. `same` is proved. */
  readonly verdict: 'same' | 'different' | 'no-difference-found';
  /** The verdict in a sentence or two. */
  readonly summary: string;
  readonly differences: readonly InputDifference[];
  readonly changes: readonly OtherChange[];
  /** How tokens and start symbols were matched, and what was not compared. */
  readonly notes: readonly string[];
  /** Every input of at most `length` tokens was tried, and so many samples. Absent where nothing is left to try. */
  readonly searched?: { readonly length: number; readonly samples: number };
}

export interface CompareParams extends DocumentParams {
  /** A revision of git, by default `HEAD`. The server runs git, so a client asks only in a workspace that it trusts. */
  readonly base?: string;
}

export const COMPARE: Request<CompareParams, ComparisonReport> = { method: 'espalier/compare' };
