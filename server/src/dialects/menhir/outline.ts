/** The files as written, for navigation. */
import { groupBy, obtain } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Occurrence, Outline, OutlineRule } from '../../grammar/reading';
import type { Range } from '../text/edits';
import type { Instance } from './meaning/expansion';
import { LIBRARY_WORDS } from './meaning/library';
import type { Model } from './meaning/model';
import type { Clause, Definition, Use } from './meaning/scope';
import { LIBRARY_FILE, spanIn, type Source } from './meaning/source';
import { isLevel, type Terminal } from './meaning/terminals';
import { mentionsIn } from './meaning/values';
import { contains, variableOf, type Alternative, type Name, type Producer, type Rule } from './syntax/tree';

const COMMON_DIRECTIVES = [
  { word: '%token', detail: 'declares tokens, with the type of their value in angle brackets' },
  { word: '%start', detail: 'declares an entry point of the parser' },
  { word: '%type', detail: "declares the type of a nonterminal's value" },
  { word: '%left', detail: 'a precedence level that groups to the left; later levels bind tighter' },
  { word: '%right', detail: 'a precedence level that groups to the right; later levels bind tighter' },
  { word: '%nonassoc', detail: 'a precedence level whose operators cannot be chained' },
  { word: '%prec', detail: 'gives an alternative the precedence of a token or level' },
];
const MENHIR_DIRECTIVES = [
  { word: '%inline', detail: 'replaces each use of the rule by its alternatives' },
  { word: '%public', detail: 'lets other files use the rule and add alternatives to it' },
  { word: '%parameter', detail: 'makes the parser a functor over a module' },
  { word: '%on_error_reduce', detail: 'reduces these nonterminals before an error is reported' },
  { word: '%attribute', detail: 'attaches attributes to symbols' },
];

/** An alternative's symbols. An empty one has the bar or colon before it. */
export function symbolsRange({ producers, opener }: Alternative): Range {
  return producers.length > 0 ? { start: producers[0].start, end: producers[producers.length - 1].end } : opener;
}

function outlineRule(source: Source, rule: Rule): OutlineRule {
  return {
    name: rule.name.text,
    parameters: rule.parameters.map(({ text }) => text),
    nameSpan: spanIn(source, rule.name),
    span: spanIn(source, rule),
    alternatives: rule.alternatives.map((alternative) =>
      spanIn(source, alternative.start < alternative.end ? alternative : alternative.opener),
    ),
  };
}

class Occurrences {
  readonly found: Occurrence[] = [];
  private readonly instances;
  /** The flat symbols that each written symbol has stood for. */
  private readonly expansions = new Map<Use, Set<Sym>>();

  constructor(private readonly model: Model) {
    this.instances = groupBy(model.expansion.instances.values(), ({ head }) => head);
    this.recordExpansions();
    for (const source of model.scope.sources) this.addTerminalDeclarations(source);
    for (const { source, use } of model.scope.declared) this.addUse(source, use, 'declaration', '');
    for (const definition of model.scope.definitions) if (!definition.anonymous) this.addDefinition(definition);
    this.found.sort((a, b) => a.span.file - b.span.file || a.span.start - b.span.start);
  }

  private recordExpansions(): void {
    const record = (use: Use, instance: Instance): void => {
      const symbol = this.model.symbolOf(instance);
      const symbols = obtain(this.expansions, use, () => new Set());
      if (symbol !== undefined) symbols.add(symbol);
      use.args.forEach((arg, i) => i in instance.args && record(arg, instance.args[i]));
    };
    for (const { branches } of this.model.expansion.instances.values()) {
      for (const { clause, symbols } of branches) clause.uses.forEach((use, i) => record(use, symbols[i]));
    }
    for (const [{ use }, instance] of this.model.expansion.declared) record(use, instance);
  }

  private symbolsOf(head: Terminal | Definition): Sym[] {
    const named = head.kind === 'terminal' ? [head] : (this.instances.get(head) ?? []);
    return named.flatMap((instance) => this.model.symbolOf(instance) ?? []);
  }

  private add(
    source: Source,
    name: Name,
    head: Terminal | Definition,
    use: Occurrence['use'],
    symbols = this.symbolsOf(head),
  ): void {
    const kind = head.kind === 'definition' ? 'nonterminal' : head.isToken ? 'token' : 'precedence';
    this.found.push({
      key: head.name,
      kind,
      use: name.text.startsWith('"') ? 'alias' : use,
      span: spanIn(source, name),
      symbols,
    });
  }

  private addTerminalDeclarations(source: Source): void {
    for (const declaration of source.tree.declarations.filter(
      (each) => isLevel(each) || each.keyword.text === '%token',
    )) {
      for (const {
        actual: { name },
        alias,
      } of declaration.subjects) {
        const terminal = this.model.scope.terminals.find(name.text);
        if (!terminal) continue;
        this.add(source, name, terminal, isLevel(declaration) && terminal.declared ? 'declaration' : 'definition');
        if (alias) this.add(source, alias, terminal, 'alias');
      }
    }
  }

  private addDefinition(definition: Definition): void {
    const clausesOf = groupBy(definition.clauses, ({ alternative }) => alternative);
    for (const { source, rule } of definition.pieces.filter((piece) => piece.source.file !== LIBRARY_FILE)) {
      const owner = `${source.file}:${rule.start}`;
      this.add(source, rule.name, definition, 'definition');
      for (const name of rule.parameters) this.addParameter(source, name, owner, 'definition', []);
      for (const alternative of rule.alternatives)
        clausesOf.get(alternative)?.forEach((clause) => this.addClause(clause, owner));
    }
  }

  private addParameter(source: Source, name: Name, owner: string, use: Occurrence['use'], symbols: Sym[]): void {
    this.found.push({ key: `${name.text} of ${owner}`, kind: 'parameter', use, span: spanIn(source, name), symbols });
  }

  private addClause(clause: Clause, owner: string): void {
    const { source, alternative, uses, override } = clause;
    for (const use of uses) this.addUse(source, use, 'reference', owner);
    const written = alternative.override;
    if (written && override && contains(alternative, written)) this.add(source, written.name, override, 'reference');
    if (alternative.producers.some(isPun)) this.addPuns(clause, owner);
  }

  /** In `~ = expr; { f expr }`, renaming the rule renames the variable. */
  private addPuns({ source, alternative, uses }: Clause, owner: string): void {
    for (const { reference, position } of mentionsIn(source.tree, alternative)) {
      if (position === undefined || !isPun(alternative.producers[position])) continue;
      const { target } = uses[position];
      const { text } = alternative.producers[position].actual.name;
      const end = reference.kind === 'word' ? reference.end : reference.end - 1;
      const name = { text, start: end - text.length, end };
      if (typeof target === 'number') this.addParameter(source, name, owner, 'value', []);
      else this.add(source, name, target, 'value');
    }
  }

  private addUse(source: Source, use: Use, role: Occurrence['use'], owner: string): void {
    const { target, actual } = use;
    if (actual.kind === 'anonymous') {
      for (const clause of (target as Definition).clauses) this.addClause(clause, owner);
      return;
    }
    const symbols = this.expansions.has(use) ? [...(this.expansions.get(use) ?? [])] : undefined;
    if (typeof target === 'number') this.addParameter(source, actual.name, owner, role, symbols ?? []);
    else if (!actual.isPostfix) this.add(source, actual.name, target, role, symbols);
    for (const arg of use.args) this.addUse(source, arg, role, owner);
  }
}

function isPun(producer: Producer): boolean {
  return producer.pattern?.kind === 'tilde' && variableOf(producer) !== undefined;
}

function valuesIn({ source, alternative }: Clause): Outline['values'] {
  return mentionsIn(source.tree, alternative).flatMap(({ reference, position }) =>
    position === undefined
      ? []
      : { span: spanIn(source, reference), target: spanIn(source, alternative.producers[position].actual) },
  );
}

function regionsOf(source: Source, clauses: readonly Clause[]): Outline['regions'] {
  const { text, separator, trailer, headers, comments } = source.tree;
  const actions = clauses.flatMap(({ alternative: { action, borrowsAction } }) =>
    action && !borrowsAction ? action : [],
  );
  const region = (kind: Outline['regions'][number]['kind']) => (range: Range) => ({
    kind,
    span: spanIn(source, range),
  });
  return [
    region('declarations')({ start: 0, end: separator?.start ?? text.length }),
    ...(separator ? [region('rules')({ start: separator.end, end: trailer?.start ?? text.length })] : []),
    ...[...headers, ...actions, ...(trailer ? [{ start: trailer.start + 2, end: trailer.end }] : [])].map(
      region('code'),
    ),
    ...comments.map(region('comment')),
  ].sort((a, b) => a.span.start - b.span.start);
}

export function outlineOf(model: Model): Outline {
  const { sources, definitions, ocamlyacc } = model.scope;
  const clauses = definitions
    .flatMap((definition) => definition.clauses)
    .filter(({ source }) => source.file !== LIBRARY_FILE);
  return {
    rules: sources.flatMap((source) => source.tree.rules.map((rule) => outlineRule(source, rule))),
    occurrences: new Occurrences(model).found,
    values: clauses.flatMap(valuesIn),
    regions: sources.flatMap((source) =>
      regionsOf(
        source,
        clauses.filter((clause) => clause.source === source),
      ),
    ),
    vocabulary: ocamlyacc ? COMMON_DIRECTIVES : [...COMMON_DIRECTIVES, ...MENHIR_DIRECTIVES, ...LIBRARY_WORDS],
  };
}
