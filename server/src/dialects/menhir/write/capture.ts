/** Menhir's inlining is not hygienic: an action sees the variables of all alternatives that are inlined into its production. */
import { clausesOf } from '../meaning/effects';
import type { Model } from '../meaning/model';
import type { Clause, Definition } from '../meaning/scope';
import { freeWords } from '../meaning/values';
import { insideOf, textOf, variablesOf } from '../syntax/tree';

/** The words by which an action means something from outside: the header, or a module that it opens. */
function outerNames(clause: Clause): string[] {
  const { action } = clause.alternative;
  const code = action ? textOf(clause.source.tree, insideOf(action)) : '';
  const isLocal = (word: string): boolean =>
    /^\w+$/.test(word) &&
    new RegExp(`\\b(?:let|fun|and)\\b[^=]*?\\b${word}\\b[^=]*?(?:=|->)|[{;]\\s*${word}\\s*=`).test(code);
  return freeWords(clause).filter((word) => !isLocal(word));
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
