/**
 * From patterns to the states of an alternating tree automaton. A state is a pattern together with the states that fill
 * its holes. Equal ones are shared, so lines that speak of the same spine split the grammar only once.
 */
import { all, child, not, Property, some, type Formula } from '../automata/formula';
import { Properties } from '../automata/restriction';
import { obtain } from '../grammar/collections';
import type { Grammar, Production } from '../grammar/grammar';
import { isNullableSequence } from '../grammar/sets';
import { LimitExceeded } from '../grammar/work';
import { ANYTHING, argumentPositions, holesOf, partsOf, type Direction, type Pattern } from './pattern';

/** How many parts of a pattern may bear on one node. */
const MOST_PARTS = 50_000;

/** What fills each hole. One that nothing fills matches anything. */
type Fillings = ReadonlyMap<number, State>;

interface State {
  readonly pattern: Pattern;
  readonly fillings: Fillings;
  readonly property: Property;
}

/** The matching of one node. */
interface Visit {
  readonly production: Production;
  /** The stars that have begun a round at this node. A round that does not descend adds nothing. */
  readonly stars: Set<State>;
  room: number;
}

/** Whether a pattern looks at no more than a node's production and first token. */
function isShallow(pattern: Pattern): boolean {
  if (pattern.kind === 'node') return pattern.children.every(({ kind }) => kind === 'anything');
  return !('index' in pattern) && partsOf(pattern).every(isShallow);
}

export class Compiler {
  private readonly numbers = new WeakMap<Pattern, number>();
  private readonly shapes = new Map<string, number>();
  private readonly states = new Map<string, State>();
  private readonly texts: Properties;

  constructor(private readonly grammar: Grammar) {
    this.texts = new Properties(grammar);
  }

  /** The property of the trees that match the pattern. */
  propertyOf(pattern: Pattern): Property {
    return this.state(pattern, new Map()).property;
  }

  /** The same for patterns that are written alike. */
  private numberOf(pattern: Pattern): number {
    return obtain(this.numbers, pattern, () => {
      const own = [pattern.kind, 'index' in pattern && pattern.index, 'direction' in pattern && pattern.direction];
      const named = pattern.kind === 'node' ? pattern.productions : pattern.kind === 'begins' ? pattern.tokens : [];
      const shape = [own, named, partsOf(pattern).map((part) => this.numberOf(part))].join(';');
      return obtain(this.shapes, shape, () => this.shapes.size);
    });
  }

  private state(pattern: Pattern, fillings: Fillings): State {
    if (pattern.kind === 'hole') return this.filling(pattern.index, fillings);
    if (pattern.kind === 'sequence')
      return this.state(pattern.first, new Map(fillings).set(pattern.index, this.state(pattern.second, fillings)));
    const key = `${this.numberOf(pattern)} ${holesOf(pattern)
      .map((index) => fillings.get(index)?.property.id)
      .join()}`;
    return obtain(this.states, key, () => {
      const define = (production: Production): Formula =>
        this.formula(pattern, fillings, { production, stars: new Set(), room: MOST_PARTS });
      return { pattern, fillings, property: new Property(define, isShallow(pattern)) };
    });
  }

  private filling(index: number, fillings: Fillings): State {
    return fillings.get(index) ?? this.state(ANYTHING, fillings);
  }

  private formula(pattern: Pattern, fillings: Fillings, visit: Visit): Formula {
    if (--visit.room < 0) throw new LimitExceeded(`more than ${MOST_PARTS} parts of a pattern would bear on one node`);
    const { production } = visit;
    switch (pattern.kind) {
      case 'anything':
        return true;
      case 'nothing':
        return false;
      case 'empty':
        return this.texts.emptyFrom(production, 0);
      case 'begins':
        return this.texts.beginsFrom(production, 0, pattern.tokens);
      case 'not':
        return not(this.formula(pattern.operand, fillings, visit));
      case 'union':
        return some(pattern.operands.map((operand) => this.formula(operand, fillings, visit)));
      case 'intersection':
        return this.conjunction(pattern.operands, fillings, visit);
      case 'node':
        return pattern.productions.includes(production.index) && this.children(pattern.children, fillings, production);
      case 'step':
        return this.step(pattern.direction, this.filling(pattern.index, fillings), production);
      case 'star':
        return this.star(pattern, fillings, visit);
      case 'hole':
      case 'sequence':
        return this.here(this.state(pattern, fillings), visit);
    }
  }

  private here({ pattern, fillings }: State, visit: Visit): Formula {
    return this.formula(pattern, fillings, visit);
  }

  private below(at: number, { pattern, property }: State): Formula {
    return pattern.kind === 'anything' || child(at, property);
  }

  /** Stops at the first operand that fails, which for most productions is the first. */
  private conjunction(operands: readonly Pattern[], fillings: Fillings, visit: Visit): Formula {
    return operands.reduce(
      (formula: Formula, operand) => formula && all([formula, this.formula(operand, fillings, visit)]),
      true,
    );
  }

  private children(children: readonly Pattern[], fillings: Fillings, production: Production): Formula {
    const positions = children.length > 0 ? argumentPositions(this.grammar, production) : [];
    return all(positions.map((at, i) => this.below(at, this.state(children[i], fillings))));
  }

  private star(pattern: Pattern & { kind: 'star' }, fillings: Fillings, visit: Visit): Formula {
    const star = this.state(pattern, fillings);
    if (visit.stars.has(star)) return false;
    const done = this.here(this.filling(pattern.index, fillings), visit);
    visit.stars.add(star);
    const round = this.formula(pattern.body, new Map(fillings).set(pattern.index, star), visit);
    visit.stars.delete(star);
    return some([done, round]);
  }

  private step(direction: Direction, target: State, production: Production): Formula {
    const positions = argumentPositions(this.grammar, production);
    const reachable =
      direction === 'first' ? positions.slice(0, 1) : direction === 'last' ? positions.slice(-1) : positions;
    return some(
      reachable.map((at) => {
        const passed =
          direction === 'left'
            ? production.rhs.slice(0, at)
            : direction === 'right'
              ? production.rhs.slice(at + 1)
              : [];
        if (!isNullableSequence(this.grammar, passed)) return false;
        return all([
          ...passed.map((_, i) => child(direction === 'left' ? i : at + 1 + i, this.texts.empty)),
          this.below(at, target),
        ]);
      }),
    );
  }
}
