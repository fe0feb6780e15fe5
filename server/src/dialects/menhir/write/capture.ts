/** Menhir's inlining is not hygienic: an action sees the variables of all alternatives that are inlined into its production. */
import { bareCodeOf, clausesOf } from '../meaning/effects';
import type { Model } from '../meaning/model';
import type { Clause, Definition } from '../meaning/scope';
import { freeWords } from '../meaning/values';
import { variablesOf } from '../syntax/tree';

/** Whether code binds a word, as a variable or a field, before it uses it. In `let x = x + 1`, the second `x` is from outside. */
function bindsFirst(code: string, word: string): boolean {
  const first = /^\w+$/.test(word) ? code.search(new RegExp(`\\b${word}\\b`)) : -1;
  if (first < 0) return false;
  const [before, after] = [code.slice(0, first), code.slice(first + word.length)];
  if (/\blet\s+$/.test(before)) return !new RegExp(`\\b${word}\\b`).test(after.split(/\bin\b/)[0]);
  return /\b(?:let|fun|and)\b(?:(?!->)[^=])*$/.test(before) || (/[{;]\s*$/.test(before) && /^\s*=/.test(after));
}

/** The words by which an action means something from outside: the header, or a module that it opens. */
function outerNames(clause: Clause): string[] {
  const code = bareCodeOf(clause);
  return freeWords(clause).filter((word) => !bindsFirst(code, word));
}

function capturedAmong(clauses: readonly Clause[]): string[] {
  const variables = new Set(
    clauses.flatMap(({ alternative }) => alternative.producers.flatMap(variablesOf)).map(({ text }) => text),
  );
  return variables.size === 0 ? [] : clauses.flatMap(outerNames).filter((word) => variables.has(word));
}

/** The outer names that an action uses, but that a variable of an inlined alternative hides from it. */
export function capturedNames(model: Model): Set<string> {
  return new Set(
    model.flats.filter(({ inlined }) => inlined.some(Boolean)).flatMap((flat) => capturedAmong(clausesOf(flat))),
  );
}

/** Whether `%inline` on a rule would hide a name from its own actions, or from one of a production that uses it. */
export function wouldCapture({ flats }: Model, definition: Definition): boolean {
  const users = flats.filter(({ rhs }) => rhs.some(({ head }) => head === definition));
  return users.some((user) =>
    definition.clauses.some((clause) => capturedAmong([...clausesOf(user), clause]).length > 0),
  );
}
