/** What a repair asks and what it gives back. */
import type { Restriction } from '../automata/restriction';
import type { Comparison } from '../compare/compare';
import type { Effect } from '../grammar/changes';
import type { TokenTexts } from '../grammar/conventions';
import type { Reading } from '../grammar/reading';
import type { Sample } from '../grammar/samples';
import type { Tree } from '../grammar/tree';
import type { Work } from '../grammar/work';

/**
 * How the answers are written.
 * - `rewrite`: the grammar intersected with them, and no new precedence.
 * - `smallest`: for each decision the cheapest edit that works.
 * - `precedence`: the same, but it also takes a step that is too long for `smallest`. A proposal has this form where it only declares.
 * - `expect`: conflicts whose answers are what the parser does today stay, and `%expect` counts them.
 */
export type Form = 'rewrite' | 'smallest' | 'precedence' | 'expect';

/** A reason to think twice about an option. */
export interface Warning {
  readonly kind: 'leaves-conflict' | 'loses-sentence' | 'breaks-example' | 'cannot-be-written';
  /** With its example. */
  readonly message: string;
  /** That example, where it is a whole input. */
  readonly input?: Sample;
}

/** Its warnings are found when they are first read, since that takes samples or a search. */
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
  readonly leftovers: readonly Leftover[];
  /** Sentences that the old rules derive and the new parser rejects, one for each cause. Today's parser rejects them too. */
  readonly drops: readonly (readonly string[])[];
  /** Each is told in a note too. */
  readonly effects: readonly Effect[];
  /** Today's parser against that of the new text. Absent where no rule and no level changes. */
  readonly comparison?: Comparison;
  /** Added and removed, whatever their white space. */
  readonly lines: number;
  /** How many more times the file's actions are written than before. */
  readonly copies: number;
  /** Whether a conflict stays only because its edit would reorder actions. */
  readonly isHeldBack?: boolean;
  /** Set where it goes beyond a repair: it changes the language, or the kind of parser. In a few words, how. */
  readonly wayOut?: string;
  /** The same answers, as far as they take no new rule and drop nothing. A change of the language may make the rest needless. */
  readonly withoutRewriting?: () => Proposal;
  /** The answers as restrictions on the grammar that was read. Absent where the repair is more than that. */
  readonly restrictions?: readonly Restriction[];
}

/** Conflicts that stay. */
export interface Leftover {
  /** The productions in conflict, as text. */
  readonly subject: string;
  readonly reason: string;
  /** Found when it is first read, since that takes a search for a way out. */
  readonly nextStep: string;
}

export type Step =
  | { readonly kind: 'question'; readonly question: Question }
  /** One proposal for each form that can say the answers, the one to preselect first. */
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
  readonly tokenTexts?: TokenTexts;
  /** The forms to write. By default `rewrite`, `smallest` and `expect`, each where it does something of its own. */
  readonly forms?: readonly Form[];
  readonly work?: Work;
  /** Whether every input must keep today's tree, since that is all that was asked for. */
  readonly keepsTrees?: boolean;
  /** The file that the user sees, where the one to repair is a changed version of it. Notes give its line numbers. */
  readonly shown?: Reading;
}

/** The repair of one group of conflicts, from `startRepair(reading, cause, options)` in repair.ts. */
export interface Repair {
  /** What follows these answers, each an index into its question's options. To go back, pass fewer. */
  step(answers: readonly number[]): Step;
}

/** `chooserFor(answers)` in choosers.ts makes the automatic ones. */
export interface Chooser {
  /** Picks an option, goes back one question, or gives up. */
  (question: Question): Promise<number | 'back' | 'stop'>;
  /** Set where nobody reads the options, and to the rule that answers in a person's place. */
  readonly policy?: 'recommended' | 'current' | 'random';
}

/** The result of `repairAll` in repair.ts. */
export interface Outcome extends Proposal {
  readonly questions: number;
  /** The same answers in the other forms that were asked for. */
  readonly alternatives: readonly Proposal[];
  /** Whether the chooser gave up. The text is then the file's own. */
  readonly stopped: boolean;
}
