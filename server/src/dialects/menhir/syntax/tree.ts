/** A `.mly` file as written. Each node is a range of the text, so the text between nodes is never lost. */
import type { Range } from '../../text/edits';

/** An identifier, or a token's alias with its quotes. */
export interface Name extends Range {
  readonly text: string;
}

/** `expr`, `list(expr)` or `expr*`. In the last, the name is `list` and has the range of the star. */
export interface NamedActual extends Range {
  readonly kind: 'named';
  readonly name: Name;
  readonly args: readonly Actual[];
  readonly isPostfix: boolean;
}

/** Alternatives written in the place of an argument. */
export interface AnonymousActual extends Range {
  readonly kind: 'anonymous';
  readonly syntax: RuleSyntax;
  readonly alternatives: readonly Alternative[];
}

export type Actual = NamedActual | AnonymousActual;

export interface Pattern extends Range {
  readonly kind: 'variable' | 'wildcard' | 'tilde' | 'tuple';
  /** Its variables and tildes, from left to right. */
  readonly binders: readonly Name[];
}

/** `x = expr [@attribute]`. */
export interface Producer extends Range {
  readonly pattern?: Pattern;
  readonly actual: NamedActual;
  readonly attributes: readonly Range[];
}

/** `{ code }`, or `<Constructor>` in a `let` rule. The range includes the delimiters. */
export interface Action extends Range {
  readonly isPointFree: boolean;
}

/** `%prec NAME`. */
export interface Override extends Range {
  readonly name: Name;
}

/** `name: a b { }` is `classic`, and `let name := a; b; { }` is `let`. */
export type RuleSyntax = 'classic' | 'let';

/** The range runs from the first producer through the action and its `%prec`, unless the action is borrowed. */
export interface Alternative extends Range {
  /** The bar before it, or else the token that opens the list of alternatives. */
  readonly opener: Range;
  readonly hasBar: boolean;
  readonly syntax: RuleSyntax;
  readonly producers: readonly Producer[];
  readonly override?: Override;
  /** Absent where a `let` rule passes on the value of its last producer. */
  readonly action?: Action;
  /** Whether the action stands after a later alternative, which shares it. */
  readonly borrowsAction: boolean;
  /** Whether a syntax error cut it short. */
  readonly isBroken: boolean;
}

/** The range runs from the first flag through the last alternative and its semicolons. */
export interface Rule extends Range {
  readonly syntax: RuleSyntax;
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly attributes: readonly Range[];
  readonly isPublic: boolean;
  readonly isInline: boolean;
  /** `:`, `:=` or `==`. */
  readonly colon: Range;
  readonly alternatives: readonly Alternative[];
}

export interface Subject extends Range {
  readonly actual: NamedActual;
  readonly alias?: Name;
}

export interface Declaration extends Range {
  /** With its `%`. */
  readonly keyword: Name;
  /** With its angle brackets. */
  readonly type?: Range;
  readonly subjects: readonly Subject[];
}

export interface SyntaxProblem extends Range {
  readonly code: 'syntax' | 'limit';
  readonly message: string;
}

export interface Tree {
  readonly text: string;
  readonly declarations: readonly Declaration[];
  /** The first `%%`. */
  readonly separator?: Range;
  readonly rules: readonly Rule[];
  /** The `%{ %}` blocks. */
  readonly headers: readonly Range[];
  /** From the second `%%` on. */
  readonly trailer?: Range;
  readonly comments: readonly Range[];
  readonly problems: readonly SyntaxProblem[];
}

export function textOf(tree: Tree, range: Range): string {
  return tree.text.slice(range.start, range.end);
}

/** What stands between the delimiters of a type or an action. */
export function insideOf(range: Range): Range {
  return { start: range.start + 1, end: range.end - 1 };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The variable that holds a producer's whole value: `x` in `x = expr`, and `expr` in `~ = expr`. */
export function variableOf({ pattern, actual }: Producer): string | undefined {
  if (pattern?.kind === 'variable') return pattern.binders[0].text;
  const isPun = pattern?.kind === 'tilde' && actual.args.length === 0 && /^[a-z_]/.test(actual.name.text);
  return isPun ? actual.name.text : undefined;
}

/** The variables that a producer gives to the action. */
export function variablesOf(producer: Producer): readonly Name[] {
  const { pattern } = producer;
  if (!pattern || pattern.kind === 'variable') return pattern?.binders ?? [];
  const whole = variableOf(producer);
  return pattern.binders
    .map((binder) => ({ ...binder, text: whole ?? binder.text }))
    .filter(({ text }) => text !== '~');
}
