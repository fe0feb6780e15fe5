/** What a dialect makes of a file. Engines see a dialect through this interface alone. */
import type { Amendment, Plan, Written } from './changes';
import type { Grammar, Sym } from './grammar';

export interface SourceFile {
  /** A path or URI. A dialect only shows it. */
  readonly path: string;
  readonly text: string;
}

/** UTF-16 offsets into `Reading.files[file]`. */
export interface Span {
  readonly file: number;
  readonly start: number;
  readonly end: number;
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Finding {
  readonly severity: Severity;
  /** In kebab case: `syntax`, `undefined-symbol`, `unused-token`, `unreachable-rule`, `unproductive-rule`, `other-format`, `limit`. */
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  /** The name that the finding is about, for quick fixes. */
  readonly subject?: string;
  readonly related?: readonly { readonly message: string; readonly span: Span }[];
}

/** Where the user wrote a production. For one from a library, this is the place that uses it. */
export interface ProductionOrigin {
  /** Its symbols, without the final action. Never empty: an empty production has its `%empty`, `|` or `:`. */
  readonly span: Span;
  /** One for each symbol of the flat production. */
  readonly symbols: readonly Span[];
}

/** What a repair must know of a production's action. */
export interface ActionFacts {
  /** Equal for actions that do the same with their arguments. Empty where there is no code. */
  readonly key: string;
  /** The positions whose value or location it reads. */
  readonly reads: readonly number[];
  /** Whether it may do more than compute its value from those of its symbols. */
  readonly hasEffects: boolean;
  /** A word such as `yytext`, by which it depends on how much of the input has been read. */
  readonly boundToMoment?: string;
  /** The production's `%dprec` and `%merge`, with which a GLR parser settles its ambiguities. */
  readonly settlement?: string;
}

/** `%expect` and `%expect-rr`, for the grammar or for one production. */
export interface Expectation {
  readonly kind: 'shift-reduce' | 'reduce-reduce';
  readonly count: number;
  readonly production?: number;
  readonly span: Span;
}

/** A precedence declaration's mention of one name, or a `%prec`. */
export interface PrecedenceMention {
  readonly name: string;
  readonly span: Span;
  /** The token, if the name is one. */
  readonly token?: Sym;
  /** The productions that take their precedence from this mention. */
  readonly productions: readonly number[];
  readonly isOverride: boolean;
}

/** A name as written, before expansion. */
export interface Occurrence {
  /** Equal for all that name the same thing: a token and its alias, or a parameter within its rule. */
  readonly key: string;
  readonly kind: 'token' | 'nonterminal' | 'parameter' | 'precedence';
  /** `value` is the name inside a reference such as `$expr`. `alias` is a quoted spelling, which a rename keeps. */
  readonly use: 'definition' | 'declaration' | 'reference' | 'alias' | 'value';
  readonly span: Span;
  /** The flat symbols that it stands for here: none if inlined, several for a parameterised rule. */
  readonly symbols: readonly Sym[];
}

export interface OutlineRule {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly nameSpan: Span;
  readonly span: Span;
  readonly alternatives: readonly Span[];
}

/** The file as written, for navigation. */
export interface Outline {
  readonly rules: readonly OutlineRule[];
  readonly occurrences: readonly Occurrence[];
  /** `$2`, `$$`, `@1` or a name in an action, with the symbol that it means. */
  readonly values: readonly { readonly span: Span; readonly target: Span }[];
  readonly regions: readonly { readonly kind: 'code' | 'comment' | 'declarations' | 'rules'; readonly span: Span }[];
  /** What else may be written in this format, for completion: directives with their `%`, and library rules. */
  readonly vocabulary: readonly { readonly word: string; readonly detail: string }[];
}

export interface Reading {
  readonly format: 'bison' | 'menhir';
  /** The main file, then its companions. */
  readonly files: readonly SourceFile[];
  /** As much of the grammar as could be read. It has no start symbol where nothing could. */
  readonly grammar: Grammar;
  /** All that needs no automaton. */
  readonly findings: readonly Finding[];
  readonly expectations: readonly Expectation[];
  precedenceMentions(): readonly PrecedenceMention[];
  origin(production: number): ProductionOrigin;
  /** Where a symbol is defined or declared, or else first used. */
  definition(symbol: Sym): Span | undefined;
  typeOf(symbol: Sym): string | undefined;
  action(production: number): ActionFacts;
  outline(): Outline;
  /** Whether a new nonterminal could have this name: it is well formed, and neither reserved nor taken. */
  isFreeName(name: string): boolean;
  /** The main file with the plan carried out, and all else left byte for byte. */
  rewrite(plan: Plan): Written;
  amend(amendments: readonly Amendment[]): Written;
  /** Reads other text as the main file, with the same companions and options. */
  reread(text: string): Reading;
}

/** From 1. */
export function lineOf({ files }: Reading, { file, start }: Span): number {
  return files[file].text.slice(0, start).split(/\r\n?|\n/).length;
}

/** Every word of the files. A new token's name must be none of them, since it becomes a constant beside those of the prologue. */
export function wordsOf({ files }: Reading): Set<string> {
  return new Set(files.flatMap(({ text }) => text.match(/\w+/g) ?? []));
}
