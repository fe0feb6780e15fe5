/** Changes to a grammar, in terms that no dialect owns. A dialect turns them into text. */
import type { Construction } from './generators';
import type { Associativity, Sym } from './grammar';

/** The value of the `at`-th symbol of a planned alternative; `part` selects one of a fused rule's values. */
export interface Hole {
  readonly at: number;
  readonly part: number;
}

/** The action of one of the file's productions, with one argument for each of that production's symbols. */
export interface Application {
  readonly production: number;
  readonly children: readonly Term[];
}

/**
 * How a planned alternative computes a value with the file's own actions.
 *
 *     a hole                         a unit production that passes its value on
 *     an application to holes        a copy of a production, perhaps with other variants as its symbols
 *     nested applications            inlining: the inner actions run first, from left to right
 *
 * Each hole is used once. Holes stand in order, except where a mid-rule action has moved past later symbols.
 */
export type Term = Hole | Application;

export function isHole(term: Term): term is Hole {
  return 'at' in term;
}

export interface PlannedAlternative {
  /** A symbol of the grammar, or the name of a rule that the plan adds. */
  readonly rhs: readonly (Sym | string)[];
  /** One for each of the rule's parts. */
  readonly values: readonly Term[];
}

export interface PlannedRule {
  /** A symbol of role `rule`, whose alternatives these replace, or the name of a new rule. */
  readonly head: Sym | string;
  /**
   * The symbols whose values it yields, and whose types and destructors it takes. A variant has one.
   * A rule that fuses a nonterminal with what follows it, to delay a decision, has several.
   */
  readonly parts: readonly Sym[];
  readonly alternatives: readonly PlannedAlternative[];
  /** Set for a new rule that must be written out, though the format's library has one that says the same. */
  readonly isSpelledOut?: boolean;
}

/** A change that keeps what the actions compute. New rules go beside their first part's rule, in this order. */
export interface Plan {
  readonly rules: readonly PlannedRule[];
  /** Rules that the plan leaves unused. They go, with their declarations. */
  readonly removed: readonly Sym[];
}

/** A small edit as an author would make it. A string is a symbol's name, which may be new in the same list. */
export type Amendment =
  | { readonly kind: 'declare-token'; readonly name: string; readonly literal?: string }
  /** Creates the rule where it is missing. In `rhs`, a number keeps that position of `like`, whose action is copied. */
  | {
      readonly kind: 'add-production';
      readonly lhs: string;
      readonly rhs: readonly (string | number)[];
      readonly like?: number;
    }
  /** In `rhs`, a number keeps that position of the production, and references to it are renumbered. */
  | { readonly kind: 'change-production'; readonly production: number; readonly rhs: readonly (string | number)[] }
  | { readonly kind: 'remove-production'; readonly production: number }
  | { readonly kind: 'remove-rule'; readonly name: string }
  /** Has the generator expand a rule wherever it is used, before it gives out precedence. */
  | { readonly kind: 'inline-rule'; readonly name: string }
  /** A list rule in the format's own idiom. */
  | {
      readonly kind: 'add-list';
      readonly name: string;
      readonly item: string;
      readonly separator?: string;
      readonly mayBeEmpty: boolean;
    }
  | { readonly kind: 'set-start'; readonly name: string }
  /** Rewrites the file's `%expect` and `%expect-rr`, and adds one only if `add` is set. The `outdated` productions lose their own. */
  | {
      readonly kind: 'expect';
      readonly shiftReduce: number;
      readonly reduceReduce: number;
      readonly add?: boolean;
      readonly outdated?: readonly number[];
    }
  /** Makes the parser a GLR parser. Where an input has two trees, the production of the higher rank wins. */
  | { readonly kind: 'generalise'; readonly ranks: ReadonlyMap<number, number> }
  | { readonly kind: 'construction'; readonly construction: Construction }
  /** A new level just above the file's level `above`, or below them all. Of several in one place, later ones bind tighter. */
  | {
      readonly kind: 'add-level';
      readonly above?: number;
      readonly associativity: Associativity;
      readonly names: readonly string[];
    }
  | { readonly kind: 'join-level'; readonly level: number; readonly names: readonly string[] }
  | { readonly kind: 'set-precedence'; readonly production: number; readonly name: string };

/**
 * What a change does beyond the grammar's trees.
 * - `runs-later`: an action runs after more, or less, of the input has been read.
 * - `reordered`: an action runs after another that it runs before today.
 * - `recovery`: on some broken input the parser recovers in another way.
 * - `locations`: an action gets other positions.
 * - `needs-generator`: the file gets syntax that not every generator reads.
 * - `messages`: Menhir's `.messages` file no longer fits the automaton.
 */
export type Effect = 'runs-later' | 'reordered' | 'recovery' | 'locations' | 'needs-generator' | 'messages';

/** The new text, with what the user must know before accepting it; or why the change cannot be written. */
export type Written =
  | {
      readonly text: string;
      readonly notes: readonly string[];
      readonly effects?: readonly Effect[];
      /** The note that says how the program is sure to behave differently. */
      readonly harm?: string;
    }
  | { readonly refusal: string };
