/**
 * Properties of trees, as the states of an alternating top-down tree automaton: whether a tree has a property
 * depends on its root's production and on the properties of its children. Complement is then free, one step at a time
 * (Adams and Might, "Restricting Grammars with Tree Automata", §5.3).
 */
import type { Production } from '../grammar/grammar';

/** That the child at a position has a property, or lacks it. A token has no property. */
export interface Literal {
  readonly kind: 'literal';
  readonly at: number;
  readonly property: Property;
  readonly holds: boolean;
}

interface Junction {
  readonly kind: 'all' | 'some';
  readonly operands: readonly Formula[];
}

/** A condition on the children of one node, in negation normal form. */
export type Formula = boolean | Literal | Junction;

let propertyCount = 0;

export class Property {
  readonly id = propertyCount++;
  private readonly formulas = new Map<Production, Formula>();

  /**
   * @param define What a node of this production must satisfy.
   * @param selects Whether it looks at a bounded part of the tree, such as the first token. Cases are split on these first.
   */
  constructor(
    private readonly define: (production: Production) => Formula,
    readonly selects = false,
  ) {}

  at(production: Production, holds = true): Formula {
    let formula = this.formulas.get(production);
    if (formula === undefined) this.formulas.set(production, (formula = this.define(production)));
    return holds ? formula : not(formula);
  }
}

export function child(at: number, property: Property, holds = true): Literal {
  return { kind: 'literal', at, property, holds };
}

function junction(kind: Junction['kind'], formulas: readonly Formula[]): Formula {
  const neutral = kind === 'all';
  const operands: Formula[] = [];
  for (const formula of formulas) {
    if (formula === !neutral) return formula;
    if (typeof formula === 'boolean') continue;
    if (formula.kind === kind) operands.push(...formula.operands);
    else operands.push(formula);
  }
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? neutral);
}

export function all(formulas: readonly Formula[]): Formula {
  return junction('all', formulas);
}

export function some(formulas: readonly Formula[]): Formula {
  return junction('some', formulas);
}

export function not(formula: Formula): Formula {
  if (typeof formula === 'boolean') return !formula;
  if (formula.kind === 'literal') return { ...formula, holds: !formula.holds };
  return { kind: formula.kind === 'all' ? 'some' : 'all', operands: formula.operands.map(not) };
}

/** Replaces each literal whose truth is known. */
export function substitute(formula: Formula, truthOf: (literal: Literal) => boolean | undefined): Formula {
  if (typeof formula === 'boolean') return formula;
  if (formula.kind === 'literal') return truthOf(formula) ?? formula;
  return junction(
    formula.kind,
    formula.operands.map((operand) => substitute(operand, truthOf)),
  );
}

export function literalsOf(formula: Formula): Literal[] {
  if (typeof formula === 'boolean') return [];
  return formula.kind === 'literal' ? [formula] : formula.operands.flatMap(literalsOf);
}

/** The literals that the formula plainly demands. */
function demanded(formula: Formula): Literal[] {
  if (typeof formula === 'boolean' || formula.kind === 'some') return [];
  return formula.kind === 'literal' ? [formula] : formula.operands.flatMap(demanded);
}

function assume(formula: Formula, assumptions: readonly Literal[]): Formula {
  return substitute(formula, ({ at, property, holds }) => {
    const known = assumptions.find((assumption) => assumption.property === property && assumption.at === at);
    return known && known.holds === holds;
  });
}

/**
 * The ways to satisfy a formula. No tree fits two of them, so a product built from them adds no ambiguity.
 * `isPossible` prunes: it is asked about the choices so far, the newest last.
 */
export function disjointCases(
  formula: Formula,
  isPossible: (choices: readonly Literal[]) => boolean,
  choices: readonly Literal[] = [],
): (readonly Literal[])[] {
  if (typeof formula === 'boolean') return formula ? [choices] : [];
  const forced = demanded(formula);
  if (forced.length > 0) return disjointCases(assume(formula, forced), isPossible, [...choices, ...forced]);
  const open = literalsOf(formula);
  const { at, property } = open.find((literal) => literal.property.selects) ?? open[0];
  return [child(at, property, true), child(at, property, false)].flatMap((choice) => {
    const chosen = [...choices, choice];
    return isPossible(chosen) ? disjointCases(assume(formula, [choice]), isPossible, chosen) : [];
  });
}
