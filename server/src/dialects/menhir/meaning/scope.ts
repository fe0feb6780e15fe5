/** Joins the files of a grammar and finds what each name means, as in "Splitting specifications" of Menhir's manual. */
import { groupBy, obtain } from '../../../grammar/collections';
import type { Span } from '../../../grammar/reading';
import type { Range } from '../../text/edits';
import type {
  Actual,
  Alternative,
  AnonymousActual,
  Declaration,
  Name,
  NamedActual,
  Rule,
  Subject,
} from '../syntax/tree';
import { LIBRARY } from './library';
import { LIBRARY_FILE, spanIn, type Report, type Source } from './source';
import { isLevel, Terminals, type Terminal } from './terminals';

export interface Definition {
  readonly kind: 'definition';
  /** As Menhir's reports spell it. */
  readonly name: string;
  readonly parameters: readonly string[];
  readonly isInline: boolean;
  /** Its name where it is first defined, the anonymous rule, or the first use of a name that nothing defines. */
  readonly span: Span;
  /** Several for a `%public` rule in pieces. None for an anonymous or undefined one. */
  readonly pieces: { readonly source: Source; readonly rule: Rule }[];
  readonly anonymous?: AnonymousActual;
  readonly clauses: Clause[];
}

/** A written alternative with its names resolved. */
export interface Clause {
  readonly source: Source;
  readonly alternative: Alternative;
  /** One for each producer. */
  readonly uses: readonly Use[];
  readonly override?: Terminal;
}

/** An anonymous rule becomes an inline definition, applied to the enclosing rule's parameters that it mentions. */
export interface Use {
  /** A number is the position of a parameter. */
  readonly target: Terminal | Definition | number;
  readonly args: readonly Use[];
  readonly actual: Actual;
}

/** A symbol in `%start`, `%type`, `%on_error_reduce` or `%attribute`. */
export interface Declared {
  readonly source: Source;
  readonly declaration: Declaration;
  readonly subject: Subject;
  readonly use: Use;
}

interface Context {
  readonly source: Source;
  readonly parameters: readonly string[];
  /** Whether a syntax error has been reported here already. */
  readonly isBroken?: boolean;
}

function mentionsName(actual: Actual, name: string): boolean {
  if (actual.kind === 'named') return actual.name.text === name || actual.args.some((arg) => mentionsName(arg, name));
  return actual.alternatives.some(({ producers }) => producers.some((producer) => mentionsName(producer.actual, name)));
}

function stemOf(path: string): string {
  return path.replace(/^.*[\\/]|\.mly$/g, '').replace(/\W/g, '_');
}

export class Scope {
  readonly terminals: Terminals;
  /** Those of the main file first. */
  readonly definitions: Definition[] = [];
  readonly declared: Declared[];
  private readonly publics = new Map<string, Definition>();
  private readonly privates = new Map<Source, Map<string, Definition>>();
  private readonly undefineds = new Map<string, Definition>();
  private anonymousCount = 0;

  constructor(
    readonly sources: readonly Source[],
    readonly ocamlyacc: boolean,
    private readonly report: Report,
  ) {
    this.terminals = new Terminals(sources, ocamlyacc, report);
    const all = ocamlyacc ? sources : [...sources, { file: LIBRARY_FILE, path: 'standard.mly', tree: LIBRARY }];
    this.defineAll(all);
    for (const source of [...all.slice(1), all[0]])
      for (const rule of source.tree.rules) this.resolveRule(source, rule);
    this.declared = sources.flatMap((source) =>
      source.tree.declarations
        .filter((declaration) => declaration.keyword.text !== '%token' && !isLevel(declaration))
        .flatMap((declaration) =>
          declaration.subjects.map((subject) => ({
            source,
            declaration,
            subject,
            use: this.resolve({ source, parameters: [] }, subject.actual, true),
          })),
        ),
    );
  }

  /** The rule that a name means in a file. */
  lookUp(source: Source, name: string): Definition | undefined {
    return this.privates.get(source)?.get(name) ?? this.publics.get(name);
  }

  /** A private rule whose name another file uses too gets its file's name as a prefix. */
  private defineAll(sources: readonly Source[]): void {
    const starts = new Set(
      sources
        .flatMap(({ tree }) => tree.declarations)
        .filter(({ keyword }) => keyword.text === '%start')
        .flatMap(({ subjects }) => subjects.map(({ actual }) => actual.name.text)),
    );
    const pieces = sources.flatMap((source) => source.tree.rules.map((rule) => ({ source, rule })));
    const namesakes = groupBy(pieces, ({ rule }) => rule.name.text);
    for (const { source, rule } of pieces) {
      const name = rule.name.text;
      const isPublic = rule.isPublic || starts.has(name) || this.ocamlyacc;
      const clashes = !isPublic && namesakes.get(name)?.some((other) => other.source !== source);
      const table = isPublic ? this.publics : obtain(this.privates, source, () => new Map());
      const earlier = this.lookUp(source, name);
      const isOwn = earlier?.pieces.some((piece) => piece.source === source);
      const definition =
        earlier && (isPublic || isOwn)
          ? earlier
          : this.define(clashes ? `${stemOf(source.path)}_${name}` : name, source, rule);
      if (definition === earlier)
        this.checkPiece(definition, source, rule, isPublic && earlier === this.publics.get(name));
      else table.set(name, definition);
      definition.pieces.push({ source, rule });
    }
  }

  private define(name: string, source: Source, rule: Rule): Definition {
    const parameters = rule.parameters.map(({ text }) => text);
    const span = spanIn(source, rule.name);
    const definition: Definition = {
      kind: 'definition',
      name,
      parameters,
      isInline: rule.isInline,
      span,
      pieces: [],
      clauses: [],
    };
    if (this.terminals.find(rule.name.text))
      this.report.error('duplicate', span, `${rule.name.text} is a token, so no rule can define it.`);
    this.definitions.push(definition);
    return definition;
  }

  private checkPiece(first: Definition, source: Source, rule: Rule, mayBeSplit: boolean): void {
    const name = rule.name.text;
    const here = spanIn(source, rule.name);
    const [span, other] = source.file === LIBRARY_FILE ? [first.span, here] : [here, first.span];
    const clash = (message: string): void => this.report.duplicate(span, other, name, message);
    if (!mayBeSplit) clash(`${name} is defined twice. Only a %public rule can be written in several pieces.`);
    else if (rule.parameters.length !== first.parameters.length)
      clash(`The definitions of ${name} differ in their number of parameters.`);
    else if (rule.isInline !== first.isInline) clash(`Either all definitions of ${name} are %inline, or none.`);
  }

  private resolveRule(source: Source, rule: Rule): void {
    const definition = this.lookUp(source, rule.name.text);
    if (definition?.parameters.length !== rule.parameters.length) return;
    const parameters = rule.parameters.map(({ text }) => text);
    for (const alternative of rule.alternatives)
      definition.clauses.push(this.clauseOf({ source, parameters, isBroken: alternative.isBroken }, alternative));
  }

  private clauseOf(context: Context, alternative: Alternative): Clause {
    const uses = alternative.producers.map(({ actual }) => this.resolve(context, actual));
    return {
      source: context.source,
      alternative,
      uses,
      override: alternative.override && this.levelNamed(context, alternative.override.name),
    };
  }

  private levelNamed(context: Context, name: Name): Terminal | undefined {
    const terminal = this.terminals.find(name.text);
    if (!terminal)
      this.complain(
        context,
        name,
        'undefined-precedence',
        `${name.text} is neither a token nor a precedence level.`,
        name.text,
      );
    return terminal;
  }

  /** Only an argument or the subject of a declaration may name a parameterised rule without applying it. */
  private resolve(context: Context, actual: Actual, mayStayUnapplied = false): Use {
    if (actual.kind === 'anonymous') return this.resolveAnonymous(context, actual);
    const args = actual.args.map((arg) => this.resolve(context, arg, true));
    const target = this.targetOf(context, actual);
    if (typeof target === 'number' || (args.length === 0 && mayStayUnapplied)) return { target, args, actual };
    const arity = target.kind === 'terminal' ? 0 : target.parameters.length;
    if (arity !== args.length && target !== this.undefineds.get(actual.name.text)) {
      this.complain(
        context,
        actual,
        'arity',
        `${actual.name.text} takes ${countArguments(arity)}, but has ${args.length} here.`,
      );
    }
    return { target, args, actual };
  }

  private resolveAnonymous(context: Context, actual: AnonymousActual): Use {
    const parameters = context.parameters.filter((parameter) => mentionsName(actual, parameter));
    const clauses = actual.alternatives.map((alternative) => this.clauseOf({ ...context, parameters }, alternative));
    const name = `__anonymous_${this.anonymousCount++}`;
    const target: Definition = {
      kind: 'definition',
      name,
      parameters,
      isInline: true,
      span: spanIn(context.source, actual),
      pieces: [],
      anonymous: actual,
      clauses,
    };
    this.definitions.push(target);
    return {
      target,
      actual,
      args: parameters.map((parameter) => ({ target: context.parameters.indexOf(parameter), args: [], actual })),
    };
  }

  private targetOf(context: Context, { name }: NamedActual): Use['target'] {
    const { text } = name;
    if (context.parameters.includes(text)) return context.parameters.indexOf(text);
    const known = this.terminals.find(text) ?? this.lookUp(context.source, text);
    if (known?.kind === 'definition' || known?.declared || text === 'error') return known as Use['target'];
    if (!known || !this.ocamlyacc) this.complain(context, name, 'undefined-symbol', this.whyUndefined(text), text);
    if (!known && !/^["A-Z]/.test(text))
      return obtain(this.undefineds, text, () => this.placeholder(text, spanIn(context.source, name)));
    const terminal = known ?? this.terminals.named(text);
    terminal.isToken = true;
    return terminal;
  }

  private whyUndefined(name: string): string {
    if (name.startsWith('"'))
      return `No token has the alias ${name}. Only %token gives one, and a nonterminal can have none.`;
    if (this.terminals.find(name)?.level) return `${name} has a precedence level, but no %token declares it.`;
    const owner = [...this.privates].find(([, rules]) => rules.has(name))?.[0];
    return owner
      ? `${name} is private to ${stemOf(owner.path)}.mly. Mark it %public there.`
      : `${name} is used, but no %token declares it and no rule defines it.`;
  }

  private placeholder(name: string, span: Span): Definition {
    return { kind: 'definition', name, parameters: [], isInline: false, span, pieces: [], clauses: [] };
  }

  private complain({ source, isBroken }: Context, range: Range, code: string, message: string, subject?: string): void {
    if (!isBroken) this.report.error(code, spanIn(source, range), message, { subject });
  }
}

export function countArguments(count: number): string {
  return `${count || 'no'} argument${count === 1 ? '' : 's'}`;
}

/** Visits a use and its arguments, outermost first. */
export function eachUse(use: Use, visit: (use: Use) => void): void {
  visit(use);
  for (const arg of use.args) eachUse(arg, visit);
}
