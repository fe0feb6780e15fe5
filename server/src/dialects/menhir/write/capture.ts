/** Menhir's inlining is not hygienic: an action sees the variables of all alternatives that are inlined into its production. */
import type { Flat } from '../meaning/inlining';
import type { Model } from '../meaning/model';
import type { Clause } from '../meaning/scope';
import { freeWords } from '../meaning/values';
import { textOf, variablesOf } from '../syntax/tree';

/** What the headers define at their top level, which is taken to be their least indented. */
function headerNames({ scope }: Model): Set<string> {
  return new Set(
    scope.sources.flatMap(({ tree }) =>
      tree.headers.flatMap((header) => {
        const bindings = [...textOf(tree, header).matchAll(/^(?:%\{)?([ \t]*)(?:let(?: +rec)?|and) +([a-z_]\w*)/gm)];
        const least = bindings.reduce((width, [, indentation]) => Math.min(width, indentation.length), Infinity);
        return bindings.filter(([, indentation]) => indentation.length === least).map(([, , name]) => name);
      }),
    ),
  );
}

function clausesOf({ branch, inlined }: Flat): Clause[] {
  return [branch.clause, ...inlined.flatMap((inner) => (inner ? clausesOf(inner) : []))];
}

/** The names of the header that an action uses, but that a variable of an inlined alternative hides from it. */
export function capturedNames(model: Model): Set<string> {
  const defined = headerNames(model);
  const captured = new Set<string>();
  for (const flat of model.flats.filter(({ inlined }) => defined.size > 0 && inlined.some(Boolean))) {
    const clauses = clausesOf(flat);
    const hiding = clauses
      .flatMap(({ alternative }) => alternative.producers.flatMap(variablesOf))
      .filter(({ text }) => defined.has(text));
    for (const { text } of hiding) if (clauses.some((clause) => freeWords(clause).includes(text))) captured.add(text);
  }
  return captured;
}
