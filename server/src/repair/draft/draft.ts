/**
 * A grammar on its way from the one that was read to the one that will be written. Each of its symbols stands for
 * symbols of the original, and each production carries terms over the original's productions, so every tree of a
 * draft is a tree of the original. A repair changes drafts many times and writes text once.
 */
import { EPSILON, trim, type TreeAutomaton, type TreeState } from '../../automata/automaton';
import { introduceEpsilon } from '../../automata/epsilon';
import { intersect, type Constraint } from '../../automata/intersection';
import { minimise } from '../../automata/minimisation';
import type { Edge } from '../../automata/restriction';
import { isHole, type Term } from '../../grammar/changes';
import { obtain } from '../../grammar/collections';
import type { Construction } from '../../grammar/generators';
import { Grammar, perGrammar, type GrammarSymbol, type Precedence, type Sym } from '../../grammar/grammar';
import { leaf, node, type Tree } from '../../grammar/tree';
import type { Work } from '../../grammar/work';
import { copiedProduction, holes, ownAction, termKey } from './terms';

export interface Alternative {
  readonly rhs: readonly Sym[];
  readonly values: readonly Term[];
}

export interface Rule {
  /** The original symbols whose values it yields. */
  readonly parts: readonly Sym[];
  readonly alternatives: readonly Alternative[];
}

/** Numbers things by a key, so that an automaton can carry them as sorts or labels. */
class Numbering<T extends object> {
  readonly items: T[] = [];
  private readonly byKey = new Map<string, number>();
  private readonly known = new Map<T, number>();

  constructor(private readonly keyOf: (item: T) => string) {}

  of(item: T): number {
    return obtain(this.known, item, () => obtain(this.byKey, this.keyOf(item), () => this.items.push(item) - 1));
  }
}

const alphabetOf = perGrammar(() => ({
  sorts: new Numbering<readonly Sym[]>((parts) => parts.join()),
  labels: new Numbering<readonly Term[]>((values) => values.map(termKey).join(' ')),
}));

const firstDraft = perGrammar(
  (original) =>
    new Draft(
      original,
      original,
      original.symbols.map((_, symbol) => [symbol]),
      original.productions.map((production) => [ownAction(production)]),
    ),
);

export class Draft {
  constructor(
    readonly original: Grammar,
    readonly grammar: Grammar,
    /** By symbol of `grammar`. */
    readonly parts: readonly (readonly Sym[])[],
    /** By production of `grammar`. */
    readonly values: readonly (readonly Term[])[],
  ) {}

  static of(original: Grammar): Draft {
    return firstDraft(original);
  }

  get isOriginal(): boolean {
    return this.grammar === this.original;
  }

  /** The outermost original production that a production stands for. None where it only passes a value on. */
  origin(production: number): number | undefined {
    const term = this.values[production]?.find((value) => !isHole(value));
    return term && !isHole(term) ? term.production : undefined;
  }

  /** By symbol. Tokens have no alternatives. */
  rules(): Rule[] {
    return this.parts.map((parts, symbol) => ({
      parts,
      alternatives: this.grammar.productionsOf(symbol).map(({ index, rhs }) => ({ rhs, values: this.values[index] })),
    }));
  }

  /** The draft with these rules, tidied: unused ones go, equal variants merge, and contained ones are shared. */
  withRules(rules: readonly Rule[], roots: readonly Sym[] = this.grammar.starts): Draft {
    return this.fromAutomaton(introduceEpsilon(minimise(this.automatonOf(rules, roots))));
  }

  /** The symbol at these edges, which must be one and the same, gets a unit rule around it. Tidying would take that away. */
  withUnitRule(edges: readonly Edge[]): Draft {
    const { productions, symbols, starts } = this.grammar;
    const inner = productions[edges[0].production].rhs[edges[0].position];
    const isAtEdge = (production: number, position: number): boolean =>
      edges.some((edge) => edge.production === production && edge.position === position);
    const rules = this.parts.map((parts, head) => ({
      parts,
      alternatives: this.grammar.productionsOf(head).map(({ index, rhs }) => ({
        rhs: rhs.map((symbol, position) => (isAtEdge(index, position) ? symbols.length : symbol)),
        values: this.values[index],
      })),
    }));
    const unit = {
      parts: this.parts[inner],
      alternatives: [{ rhs: [inner], values: holes(0, this.parts[inner].length) }],
    };
    return this.fromAutomaton(trim(this.automatonOf([...rules, unit], starts)));
  }

  private automatonOf(rules: readonly Rule[], roots: readonly Sym[]): TreeAutomaton {
    const { sorts, labels } = alphabetOf(this.original);
    const isVariant = (parts: readonly Sym[], { rhs, values }: Alternative): boolean =>
      rhs.length === 1 && values.every(isHole) && sorts.of(rules[rhs[0]].parts) === sorts.of(parts);
    const states = rules.map(({ parts, alternatives }): TreeState => ({
      sort: sorts.of(parts),
      transitions: alternatives.map((alternative) => ({
        label: isVariant(parts, alternative) ? EPSILON : labels.of(alternative.values),
        children: alternative.rhs,
      })),
    }));
    return { leafCount: this.grammar.tokenCount, states, roots };
  }

  /** Keeps the trees that meet the constraint, which speaks of this draft's productions. */
  restrict(constraint: Constraint, work?: Work, limit?: number): Draft {
    return this.withTrees(intersect(this.grammar, constraint, work, limit));
  }

  /** Keeps the trees of an automaton whose sorts are this draft's symbols, and whose labels are its productions. */
  withTrees({ states, roots }: TreeAutomaton): Draft {
    const rules = states.map(({ sort, transitions }) => ({
      parts: this.parts[sort],
      alternatives: transitions.map(({ label, children }) => ({ rhs: children, values: this.values[label] })),
    }));
    return this.withRules(rules, roots);
  }

  withConstruction(construction: Construction): Draft {
    return new Draft(
      this.original,
      new Grammar({ ...this.grammar, generator: { ...this.grammar.generator, construction } }),
      this.parts,
      this.values,
    );
  }

  /** The trees of the original that a tree of the draft stands for, one for each part of its root. */
  originalTrees(tree: Tree): Tree[] {
    if (tree.production === undefined) return this.parts[tree.symbol].map(leaf);
    const children = tree.children.map((child) => this.originalTrees(child));
    const evaluate = (term: Term): Tree =>
      isHole(term)
        ? children[term.at][term.part]
        : node(this.original.productions[term.production], term.children.map(evaluate));
    return this.values[tree.production]?.map(evaluate) ?? children.flat();
  }

  private fromAutomaton({ leafCount, states, roots }: TreeAutomaton): Draft {
    const { sorts, labels } = alphabetOf(this.original);
    const parts = states.map(({ sort }) => sorts.items[sort]);
    const alternatives = states.flatMap(({ transitions }, lhs) =>
      transitions.map(({ label, children }) => {
        const values = label === EPSILON ? holes(0, parts[lhs].length) : labels.items[label];
        return { lhs, rhs: children, values, place: this.placeOf(parts[lhs][0], values[0]) };
      }),
    );
    alternatives.sort((a, b) => a.place - b.place);
    const grammar = new Grammar({
      symbols: parts.map((of, symbol) =>
        symbol < leafCount ? this.original.symbols[symbol] : this.describe(of, symbol),
      ),
      productions: alternatives.map(({ lhs, rhs, values }, index) => ({
        index,
        lhs,
        rhs,
        precedence: this.precedenceOf({ rhs, values }),
      })),
      starts: roots,
      generator: this.grammar.generator,
    });
    return new Draft(
      this.original,
      grammar,
      parts,
      alternatives.map(({ values }) => values),
    );
  }

  /** Productions keep the original's order, which settles reduce/reduce conflicts. */
  private placeOf(symbol: Sym, term: Term): number {
    return isHole(term) ? (this.original.productionsOf(symbol).at(-1)?.index ?? 0) : term.production;
  }

  private describe(parts: readonly Sym[], symbol: Sym): GrammarSymbol {
    const role = parts.length === 1 ? this.original.symbols[parts[0]].role : 'rule';
    return { name: `${parts.map((part) => this.original.name(part)).join('+')}'${symbol}`, role };
  }

  /** As the written text will have it: a `%prec` stays, and otherwise the last token counts. */
  private precedenceOf({ rhs, values }: Alternative): Precedence | undefined {
    const { original } = this;
    const copied = copiedProduction(values);
    if (copied !== undefined) return original.productions[copied].precedence;
    const ofLastToken = (symbols: readonly Sym[]): Precedence | undefined =>
      original.symbols[symbols.findLast((symbol) => original.isToken(symbol)) ?? -1]?.precedence;
    const outer = isHole(values[0]) ? undefined : original.productions[values[0].production];
    return outer && outer.precedence?.level !== ofLastToken(outer.rhs)?.level ? outer.precedence : ofLastToken(rhs);
  }
}
