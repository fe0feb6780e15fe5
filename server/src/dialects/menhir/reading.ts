/** A `.mly` file behind the interface that the engines see. */
import type { Amendment, Plan, Written } from '../../grammar/changes';
import { groupBy } from '../../grammar/collections';
import { assumed, GENERATORS, type Generator } from '../../grammar/generators';
import type { Grammar, Sym } from '../../grammar/grammar';
import type {
  ActionFacts,
  Finding,
  Outline,
  PrecedenceMention,
  ProductionOrigin,
  Reading,
  SourceFile,
  Span,
} from '../../grammar/reading';
import type { ReadOptions } from '../dialect';
import { lengthFinding, MAX_ERRORS } from '../text/limits';
import { checkWritten } from './meaning/checks';
import { siteOfProducer } from './meaning/inlining';
import { Model, rankerOf } from './meaning/model';
import { LIBRARY_FILE, Report, spanIn, type Source } from './meaning/source';
import { usefulnessFindings } from './meaning/usefulness';
import { actionFacts } from './meaning/values';
import { outlineOf, symbolsRange } from './outline';
import { RESERVED_WORDS } from './syntax/ocaml';
import { boundToMoment, hasEffects } from './meaning/effects';
import { parse } from './syntax/parser';
import type { Alternative, Declaration, Rule, Tree } from './syntax/tree';
import { amend } from './write/amend';
import { rewrite } from './write/rewrite';

/** Whether the file has any syntax that ocamlyacc would not read. */
function needsMenhir({ declarations, rules, text }: Tree): boolean {
  const hasPlainProducers = ({ producers, action, borrowsAction }: Alternative): boolean =>
    !borrowsAction &&
    !!action &&
    !action.isPointFree &&
    producers.every(({ pattern, actual }) => !pattern && actual.kind === 'named' && actual.args.length === 0);
  const isPlain = ({ syntax, parameters, isInline, isPublic, alternatives }: Rule): boolean =>
    syntax === 'classic' && parameters.length === 0 && !isInline && !isPublic && alternatives.every(hasPlainProducers);
  const isOld = ({ keyword, type, subjects }: Declaration): boolean =>
    /^%(?:token|type|left|right|nonassoc|start)$/.test(keyword.text) &&
    !(keyword.text === '%start' && type) &&
    subjects.every(({ alias }) => !alias);
  return (
    rules.length === 0 ||
    !rules.every(isPlain) ||
    !declarations.every(isOld) ||
    /\$(?:s?loc|(?:symbol)?start|end)/.test(text)
  );
}

/** A file that ocamlyacc could read too is counted as Menhir counts, and gets none of Menhir's own syntax. */
function generatorFor({ generator, construction, companions }: ReadOptions, tree: Tree): Generator {
  if (generator === 'ocamlyacc') return GENERATORS.ocamlyacc;
  const menhir = { ...GENERATORS.menhir, ...(construction && { construction }) };
  return generator || construction || companions?.length || needsMenhir(tree) ? menhir : assumed(menhir, []);
}

function syntaxFindings(source: Source): Finding[] {
  return source.tree.problems
    .slice(0, MAX_ERRORS)
    .map(({ code, message, ...range }) => ({ severity: 'error', code, message, span: spanIn(source, range) }));
}

/** Later stages would only echo an error of an earlier one. */
function findingsOf(model: Model, report: Report): Finding[] {
  checkWritten(model, report);
  const { sources, declared } = model.scope;
  const findings = [...sources.flatMap(syntaxFindings), ...report.findings.slice(0, MAX_ERRORS)];
  if (findings.some(({ severity }) => severity === 'error')) return findings;
  if (declared.some(({ declaration }) => declaration.keyword.text === '%start'))
    return [...findings, ...usefulnessFindings(model)];
  const message = 'No start symbol is declared. Add one with %start, or name the other files of this grammar.';
  return [
    ...findings,
    {
      severity: 'error',
      code: 'no-start',
      message,
      span: spanIn(model.main, model.main.tree.separator ?? { start: 0, end: 0 }),
    },
  ];
}

export class MenhirReading implements Reading {
  readonly format = 'menhir';
  readonly files: readonly SourceFile[];
  readonly grammar: Grammar;
  readonly findings: readonly Finding[];
  readonly expectations = [];
  readonly model: Model;
  private cachedOutline?: Outline;
  private lastReread?: WeakRef<MenhirReading>;

  constructor(
    file: SourceFile,
    private readonly options: ReadOptions = {},
  ) {
    this.files = [file, ...(options.companions ?? [])];
    const tooLong = this.files.flatMap(({ text }, index) => lengthFinding(text, index) ?? []);
    const sources = this.files.map(({ path, text }, index) => ({
      file: index,
      path,
      tree: parse(tooLong.length > 0 ? '' : text, options.generator === 'ocamlyacc'),
    }));
    const report = new Report();
    this.model = new Model(sources, generatorFor(options, sources[0].tree), report);
    this.grammar = this.model.grammar;
    this.findings =
      tooLong.length > 0
        ? tooLong
        : findingsOf(this.model, report).sort((a, b) => a.span.file - b.span.file || a.span.start - b.span.start);
  }

  precedenceMentions(): readonly PrecedenceMention[] {
    const { model } = this;
    const numbers = [...model.flats.keys()];
    const byRanker = groupBy(numbers, (production) => rankerOf(model.flats[production]));
    const levels = [...model.scope.terminals.byName.values()].flatMap((terminal) => {
      const { name, level } = terminal;
      return level
        ? {
            name,
            span: level.span,
            token: model.symbolOf(terminal),
            productions: byRanker.get(terminal) ?? [],
            isOverride: false,
          }
        : [];
    });
    const overrides = [
      ...groupBy(numbers, (production) => model.flats[production].overrider?.alternative.override),
    ].flatMap(([written, productions]) => {
      const clause = model.flats[productions[0]].overrider;
      if (!written || !clause?.override) return [];
      return {
        name: clause.override.name,
        span: spanIn(clause.source, written),
        token: model.symbolOf(clause.override),
        productions,
        isOverride: true,
      };
    });
    return [...levels, ...overrides].sort((a, b) => a.span.file - b.span.file || a.span.start - b.span.start);
  }

  origin(production: number): ProductionOrigin {
    const { branch, inlined } = this.model.flats[production];
    const { source, alternative } = branch.clause;
    return {
      span: source.file === LIBRARY_FILE ? branch.owner.site : spanIn(source, symbolsRange(alternative)),
      symbols: inlined.flatMap((inner, position) =>
        Array<Span>(inner?.rhs.length ?? 1).fill(siteOfProducer(branch, position)),
      ),
    };
  }

  definition(symbol: Sym): Span | undefined {
    const terminal = this.grammar.isToken(symbol)
      ? this.model.scope.terminals.find(this.grammar.name(symbol))
      : undefined;
    return terminal?.declared ?? this.model.instanceOf(symbol)?.site;
  }

  typeOf(symbol: Sym): string | undefined {
    if (this.grammar.isToken(symbol)) return this.model.scope.terminals.find(this.grammar.name(symbol))?.type;
    const instance = this.model.instanceOf(symbol);
    return instance && this.model.typeOf(instance);
  }

  action(production: number): ActionFacts {
    const { model } = this;
    const flat = model.flats[production];
    return {
      ...actionFacts(flat),
      hasEffects: hasEffects(flat),
      get boundToMoment() {
        return boundToMoment(model, flat);
      },
    };
  }

  outline(): Outline {
    return (this.cachedOutline ??= outlineOf(this.model));
  }

  isFreeName(name: string): boolean {
    const { scope, expansion } = this.model;
    const isTaken =
      scope.terminals.find(name) ||
      expansion.instances.has(name) ||
      scope.definitions.some(({ pieces }) =>
        pieces.some(({ rule }) => rule.name.text === name || rule.parameters.some(({ text }) => text === name)),
      );
    return /^(?!_\d*$)[a-z_]\w*$/.test(name) && !RESERVED_WORDS.has(name) && !isTaken;
  }

  rewrite(plan: Plan): Written {
    return rewrite(this, plan);
  }

  amend(amendments: readonly Amendment[]): Written {
    return amend(this, amendments);
  }

  /** A change is read again to check it, and then once more by whoever asked for it. */
  reread(text: string): MenhirReading {
    const last = this.lastReread?.deref();
    if (last?.files[0].text === text) return last;
    const reading = new MenhirReading({ path: this.files[0].path, text }, this.options);
    this.lastReread = new WeakRef(reading);
    return reading;
  }
}
