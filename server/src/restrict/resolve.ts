/** Gives the names in a `.restrict` file their meaning in one grammar. A statement with a mistake is reported and left out. */
import { obtain, uniqueBy } from '../grammar/collections';
import type { Grammar, Production } from '../grammar/grammar';
import { LimitExceeded } from '../grammar/work';
import { Compiler } from './compile';
import { productionsSpelled, spell, symbolNamed, tokenNamed } from './labels';
import type { Level } from './levels';
import { fixityOf, operatorsWith, type Operator } from './operators';
import { argumentPositions, both, holesOf, nodeOf, partsOf, type Pattern } from './pattern';
import { parseRestrictions } from './syntax/parser';
import {
  Mistake,
  type Definition,
  type Expression,
  type Extent,
  type LevelStatement,
  type Remark,
  type Statement,
  type Word,
} from './syntax/tree';

/** Of a pattern, with the patterns that it names written out. */
const MOST_PARTS = 1000;
const DEEPEST_PATTERN = 250;

/** A statement that removes trees. */
export type Line = Level | (Extent & { readonly kind: 'forbid' | 'require'; readonly pattern: Pattern });

/** A word of the file, and what it stands for. */
export interface Reference extends Extent {
  readonly definition?: Definition;
  readonly productions: readonly Production[];
}

export interface Rules {
  readonly grammar: Grammar;
  readonly text: string;
  readonly compiler: Compiler;
  readonly definitions: readonly Definition[];
  readonly labels: ReadonlyMap<string, readonly Production[]>;
  readonly lines: readonly Line[];
  readonly references: readonly Reference[];
  readonly mistakes: readonly Remark[];
}

/** The use of a definition whose mistake has been reported. */
class Echo extends Error {}

function counted(count: number): string {
  return count === 1 ? '1 argument' : `${count || 'no'} arguments`;
}

class Resolver implements Rules {
  readonly compiler: Compiler;
  readonly definitions: Definition[];
  readonly labels = new Map<string, readonly Production[]>();
  readonly lines: Line[] = [];
  readonly references: Reference[] = [];
  readonly mistakes: Remark[];
  private readonly defined = new Map<string, Definition>();
  private readonly patterns = new Map<Definition, Pattern | 'open' | 'broken'>();
  private readonly sizes = new WeakMap<Pattern, number>();
  private nesting = 0;

  constructor(
    readonly grammar: Grammar,
    readonly text: string,
  ) {
    const { statements, remarks } = parseRestrictions(text);
    this.compiler = new Compiler(grammar);
    this.mistakes = [...remarks];
    this.definitions = statements.filter((statement) => 'name' in statement);
    for (const definition of this.definitions) this.attempt(definition, () => this.define(definition));
    for (const statement of statements) this.attempt(statement, () => this.resolve(statement));
    this.mistakes.sort((a, b) => a.start - b.start);
  }

  private attempt<T>(extent: Extent, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      const mistake =
        error instanceof LimitExceeded
          ? new Mistake(extent, 'limit', `This is past a limit: ${error.message}.`)
          : error;
      if (mistake instanceof Mistake) this.mistakes.push(mistake.remark);
      else if (!(mistake instanceof Echo)) throw error;
      return undefined;
    }
  }

  private define(definition: Definition): void {
    const { name } = definition;
    if (this.defined.has(name.text))
      throw new Mistake(name, 'duplicate-name', `\`${name.text}\` is defined above already.`);
    this.defined.set(name.text, definition);
    if (definition.kind !== 'label') return;
    const productions = uniqueBy(
      definition.productions.flatMap((spelling) => this.refer(spelling, productionsSpelled(this.grammar, spelling))),
    );
    this.labels.set(name.text, this.refer(name, productions, definition));
  }

  private refer(
    { start, end }: Extent,
    productions: readonly Production[],
    definition?: Definition,
  ): readonly Production[] {
    this.references.push({ start, end, productions, definition });
    return productions;
  }

  private resolve(statement: Statement): void {
    const { kind, start, end } = statement;
    if (kind === 'pattern') this.body(statement, statement.name);
    else if (kind === 'level') this.lines.push(this.level(statement));
    else if (kind === 'forbid' || kind === 'require')
      this.lines.push({ kind, pattern: this.pattern(statement.body), start, end });
  }

  private body(definition: Definition & { kind: 'pattern' }, use: Word): Pattern {
    const pattern = obtain(this.patterns, definition, () => {
      this.patterns.set(definition, 'open');
      return this.attempt(definition, () => this.pattern(definition.body)) ?? 'broken';
    });
    if (pattern === 'open')
      throw new Mistake(use, 'cyclic-pattern', `\`${use.text}\` is defined by itself. Repeat a pattern with \`*\`.`);
    if (pattern === 'broken') throw new Echo();
    return pattern;
  }

  private pattern(expression: Expression): Pattern {
    try {
      if (++this.nesting > DEEPEST_PATTERN)
        throw new LimitExceeded(`a pattern may be at most ${DEEPEST_PATTERN} operators deep`);
      const pattern = this.translate(expression);
      const size = obtain(this.sizes, pattern, () =>
        partsOf(pattern).reduce((sum, part) => sum + (this.sizes.get(part) ?? 0), 1),
      );
      if (size > MOST_PARTS) throw new LimitExceeded(`a pattern may have at most ${MOST_PARTS} parts`);
      return pattern;
    } finally {
      this.nesting--;
    }
  }

  private translate(expression: Expression): Pattern {
    switch (expression.kind) {
      case 'name':
        return this.named(expression);
      case 'begins':
        return { kind: 'begins', tokens: expression.tokens.map((word) => tokenNamed(this.grammar, word)) };
      case 'not':
        return { kind: 'not', operand: this.pattern(expression.operand) };
      case 'union':
      case 'intersection':
        return { kind: expression.kind, operands: expression.operands.map((operand) => this.pattern(operand)) };
      case 'sequence':
        return {
          kind: 'sequence',
          index: expression.index,
          first: this.path(expression.first, expression),
          second: this.pattern(expression.second),
        };
      case 'star':
        return { kind: 'star', index: expression.index, body: this.path(expression.body, expression) };
      default:
        return expression;
    }
  }

  /** What stands before a `.` or a `*`. */
  private path(expression: Expression, operator: Extent & { readonly index: number }): Pattern {
    const pattern = this.pattern(expression);
    if (holesOf(pattern).includes(operator.index)) return pattern;
    throw new Mistake(
      operator,
      'no-hole',
      `The pattern before this has no hole \`@${operator.index || ''}\` at which to go on.`,
    );
  }

  private named(expression: Expression & { kind: 'name' }): Pattern {
    const { name, children } = expression;
    const definition = this.defined.get(name.text);
    if (!definition) throw new Mistake(name, 'undefined-name', `No label or pattern is named \`${name.text}\`.`);
    const productions = this.refer(name, this.labels.get(name.text) ?? [], definition);
    if (definition.kind === 'pattern') {
      if (children)
        throw new Mistake(
          expression,
          'wrong-arity',
          `\`${name.text}\` is a pattern, which takes no arguments. Fill its holes with \`.\`.`,
        );
      return this.body(definition, name);
    }
    if (productions.length === 0) throw new Echo();
    for (const production of productions) {
      const { length } = argumentPositions(this.grammar, production);
      if (!children || children.length === length) continue;
      const message = `\`${name.text}\` takes ${counted(length)}, not ${children.length}: one for each nonterminal of \`${spell(this.grammar, production)}\`.`;
      throw new Mistake(expression, 'wrong-arity', message);
    }
    return nodeOf(
      productions.map(({ index }) => index),
      children?.map((argument) => this.pattern(argument)),
    );
  }

  private level(statement: LevelStatement): Level {
    const ranked = this.lines.flatMap((line) => (line.kind === 'level' ? line.operators : []));
    const operators = statement.operators.flatMap(
      (expression) =>
        this.attempt(expression, () => {
          const found = this.operators(expression, statement);
          const twice = found.find((operator) => ranked.some((other) => this.overlap(operator, other)));
          if (twice)
            throw new Mistake(
              expression,
              'ranked-twice',
              `\`${spell(this.grammar, twice.production)}\` has a level above already.`,
            );
          return found;
        }) ?? [],
    );
    if (operators.length === 0) throw new Echo();
    return { ...statement, operators };
  }

  /** Whether two operators plainly have nodes in common. */
  private overlap(a: Operator, b: Operator): boolean {
    if (a.production !== b.production) return false;
    return (
      (a.token !== undefined && a.token === b.token) ||
      [a, b].some(({ pattern }) => this.compiler.propertyOf(pattern).at(a.production) === true)
    );
  }

  private operators(expression: Expression, { keyword }: LevelStatement): Operator[] {
    const { grammar } = this;
    const word =
      expression.kind === 'name' && !expression.children && !this.defined.has(expression.name.text)
        ? expression.name
        : undefined;
    if (word && (/^["']/.test(word.text) || symbolNamed(grammar, word.text) !== undefined)) {
      const operators = operatorsWith(grammar, tokenNamed(grammar, word), keyword);
      const which = keyword === 'prefix' || keyword === 'postfix' ? `${keyword} operator` : 'operator';
      if (operators.length === 0) throw new Mistake(word, 'no-operator', `${word.text} is the sign of no ${which}.`);
      this.refer(
        word,
        operators.map(({ production }) => production),
      );
      return operators;
    }
    const pattern = this.pattern(expression);
    const property = this.compiler.propertyOf(pattern);
    const productions = grammar.productions.filter(
      (production) => property.at(production) !== false && fixityOf(grammar, production),
    );
    if (productions.length === 0)
      throw new Mistake(
        expression,
        'no-operator',
        'This is no operator: it neither begins nor ends with an operand that it can itself be.',
      );
    return productions.map((production) => {
      const whole = nodeOf([production.index]);
      return { production, pattern: property.at(production) === true ? whole : both(whole, pattern) };
    });
  }
}

export function readRules(grammar: Grammar, text: string): Rules {
  return new Resolver(grammar, text);
}
