/** How the author writes the small things, so that new text does likewise. */
import { groupBy, minBy } from '../../../grammar/collections';
import { lineEnding } from '../../text/lines';
import type { Model } from '../meaning/model';
import { eachUse } from '../meaning/scope';
import { freeWords } from '../meaning/values';
import { textOf, variableOf, type Producer, type RuleSyntax } from '../syntax/tree';

/** The first of the most frequent values. */
export function commonest<T>(values: readonly T[]): T | undefined {
  return minBy(groupBy(values, (value) => value).values(), (group) => -group.length)?.[0];
}

export class Habits {
  readonly newline: string;
  readonly syntax: RuleSyntax;
  /** Whether actions say `$1` rather than name their symbols. */
  readonly usesDollars: boolean;
  /** The words that the actions of inline rules use, and that a new variable must not hide. */
  readonly inlineWords: ReadonlySet<string>;
  private readonly named: readonly Producer[];
  private readonly equals: string;
  private readonly between: string;
  private readonly padding: string;
  private readonly aliased = new Set<string>();

  constructor({ main, scope, allowsMenhirSyntax }: Model) {
    const { tree } = main;
    const clauses = scope.definitions
      .flatMap((definition) => definition.clauses)
      .filter(({ source }) => source === main);
    const alternatives = clauses.map(({ alternative }) => alternative);
    const actions = alternatives.flatMap(({ action }) => (action && !action.isPointFree ? textOf(tree, action) : []));
    this.named = alternatives.flatMap(({ producers }) => producers).filter(({ pattern }) => pattern);
    this.inlineWords = new Set(
      scope.definitions
        .filter(({ isInline }) => isInline)
        .flatMap((definition) => definition.clauses.flatMap(freeWords)),
    );
    this.newline = lineEnding(tree.text);
    this.syntax = commonest(tree.rules.map(({ syntax }) => syntax)) ?? 'classic';
    this.usesDollars =
      !allowsMenhirSyntax ||
      actions.filter((code) => /\$\d/.test(code)).length >
        alternatives.filter(({ producers }) => producers.some(({ pattern }) => pattern)).length;
    this.equals =
      commonest(
        this.named
          .map(({ pattern, actual }) => tree.text.slice(pattern?.end, actual.start))
          .filter((gap) => /^ ?= ?$/.test(gap)),
      ) ?? ' = ';
    this.between =
      commonest(
        alternatives
          .filter(({ syntax }) => syntax === 'classic')
          .flatMap(({ producers }) =>
            producers
              .slice(1)
              .map(({ start }, i) => (tree.text.slice(producers[i].end, start).startsWith(';') ? '; ' : ' ')),
          ),
      ) ?? ' ';
    this.padding =
      commonest(actions.filter((code) => code !== '{}').map((code) => (/^\{\s/.test(code) ? ' ' : ''))) ?? ' ';
    for (const use of clauses.flatMap(({ uses }) => uses)) {
      eachUse(
        use,
        ({ actual }) =>
          actual.kind === 'named' && actual.name.text.startsWith('"') && this.aliased.add(actual.name.text),
      );
    }
  }

  /** A token's alias where the rules use it. */
  token(name: string, alias: string | undefined): string {
    return alias !== undefined && this.aliased.has(alias) ? alias : name;
  }

  /** The variable that the file likes for a symbol, or else its initial. One that names a role, such as `body`, does not fit elsewhere. */
  variableFor(symbol: string): string {
    const variables = this.named
      .filter(({ actual }) => actual.name.text === symbol)
      .flatMap((producer) => variableOf(producer)?.replace(/\d+$/, '') ?? []);
    const isNeutral = (variable: string): boolean =>
      /^[a-z]$/.test(variable) || (/^[a-z]/.test(variable) && symbol.startsWith(variable));
    return commonest(variables.filter(isNeutral)) ?? /[a-z]/.exec(symbol.toLowerCase())?.[0] ?? 'x';
  }

  producer(variable: string | undefined, actual: string): string {
    return variable === undefined ? actual : `${variable}${this.equals}${actual}`;
  }

  /** The producers that stand before an action. */
  sequence(producers: readonly string[], syntax: RuleSyntax): string {
    return syntax === 'let' ? producers.map((producer) => `${producer};`).join(' ') : producers.join(this.between);
  }

  action(code: string): string {
    return `{${this.padding}${code}${this.padding}}`;
  }
}
