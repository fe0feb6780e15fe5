/** A repair as a tree of questions, grown only where it is walked. */
import type { Tree } from '../grammar/tree';
import type { Leftover, Warning } from './dialogue';
import type { Progress } from './progress';

export interface Choice {
  readonly label: string;
  readonly tree?: Tree;
  /** The input that a choice without a tree is about. */
  readonly subject?: string;
  readonly current: boolean;
  warnings(): readonly Warning[];
  notes(): readonly string[];
  next(): Course;
}

export interface Fork {
  readonly title: string;
  /** The recommended one first. */
  readonly choices: readonly Choice[];
  /** How many questions there are from here with the recommended answers, as far as a glance can tell. */
  length(): number;
}

export interface End {
  readonly progress: Progress;
  /** By the pair of the disputes that stay. */
  readonly leftovers: ReadonlyMap<string, Leftover>;
}

export type Course = Fork | End;

export function isEnd(course: Course): course is End {
  return 'progress' in course;
}

/** Where the recommended answers lead, and how many they are. */
export function finish(from: Course): { readonly end: End; readonly questions: number } {
  let [course, questions] = [from, 0];
  for (; !isEnd(course); questions++) course = course.choices[0].next();
  return { end: course, questions };
}
