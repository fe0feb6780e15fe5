/** What a repair asks and what it gives back. */
import type { Restriction } from '../automata/restriction';
import type { Tree } from '../grammar/tree';
import type { Work } from '../grammar/work';

export type Form = 'rewrite' | 'precedence';

/** A reason to think twice about an option, found by completing it with the recommended answers. */
export interface Warning {
  readonly kind: 'leaves-conflict' | 'loses-sentence' | 'breaks-example' | 'cannot-be-written';
  /** With its example. */
  readonly message: string;
}

/** Its warnings are found when they are first read, since that takes a repair of its own. */
export interface Option {
  /** In plain words: `'*' binds tighter than '+'`. */
  readonly label: string;
  /** The tree in brackets, in the grammar's own words. */
  readonly example: string;
  /** Over the grammar that was read. Absent where the option rejects the input. */
  readonly tree?: Tree;
  readonly recommended: boolean;
  /** Whether the generated parser does this today. */
  readonly current: boolean;
  readonly warnings: readonly Warning[];
  /** What it changes about which action runs, or when. */
  readonly notes: readonly string[];
}

export interface Question {
  readonly title: string;
  /** From 1. */
  readonly step: number;
  /** How many questions there are if the rest take the recommended answers. */
  readonly steps: number;
  /** The recommended one first. */
  readonly options: readonly Option[];
}

/** A verified new text for the main file. */
export interface Proposal {
  readonly form: Form;
  readonly text: string;
  /** What was done, one line for each answer or refactoring. */
  readonly summary: readonly string[];
  readonly notes: readonly string[];
  /** As the generator will count them in the new text. */
  readonly remaining: number;
  /** The answers as restrictions on the grammar that was read. Absent where the repair is more than that. */
  readonly restrictions?: readonly Restriction[];
}

/** Conflicts that stay. */
export interface Leftover {
  /** The productions in conflict, as text. */
  readonly subject: string;
  readonly reason: string;
  readonly nextStep: string;
}

export type Step =
  | { readonly kind: 'question'; readonly question: Question }
  /** One proposal for each form that can say the answers, the preferred form first. */
  | { readonly kind: 'done'; readonly proposals: readonly Proposal[] }
  | { readonly kind: 'out-of-reach'; readonly leftover: Leftover };

/** A sentence that must keep parsing: a line of the examples file. */
export interface Witness {
  readonly label: string;
  /** Token names. */
  readonly tokens: readonly string[];
  /** Ranges of tokens, end excluded, that must each be one subtree. */
  readonly groups?: readonly (readonly [number, number])[];
}

export interface RepairOptions {
  readonly witnesses?: readonly Witness[];
  readonly work?: Work;
}

/** The repair of one group of conflicts, from `startRepair(reading, cause, options)` in repair.ts. */
export interface Repair {
  /** What follows these answers, each an index into its question's options. To go back, pass fewer. */
  step(answers: readonly number[]): Step;
}

/** Picks an option, goes back one question of the group, or gives up. `chooserFor(answers)` in choosers.ts makes the automatic ones. */
export type Chooser = (question: Question) => Promise<number | 'back' | 'stop'>;

/** The result of `repairAll(reading, chooser, form, options)` in all.ts, which repairs group after group. */
export interface Outcome {
  readonly text: string;
  readonly questions: number;
  readonly remaining: number;
  readonly summary: readonly string[];
  readonly notes: readonly string[];
  readonly leftovers: readonly Leftover[];
  /** Whether the chooser gave up. The text is then the file's own. */
  readonly stopped: boolean;
}
