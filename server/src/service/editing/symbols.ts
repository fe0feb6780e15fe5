/** What a grammar file defines, for its outline and for a search of the workspace. */
import type { Range } from 'vscode-languageserver-types';
import type { Occurrence } from '../../grammar/reading';
import type { Analysis } from '../analysis';
import { rangeOf } from '../text';
import { counted } from '../../grammar/words';
import { definitions, textAt } from './names';

export interface DefinedSymbol {
  readonly name: string;
  readonly kind: Occurrence['kind'];
  /** Its type, a token's alias, a rule's size. */
  readonly detail: string;
  readonly range: Range;
  readonly nameRange: Range;
}

/** A token's alias and a symbol's type. */
export function traitsOf({ reading }: Analysis, { kind, span, symbols: [symbol] }: Occurrence): string[] {
  if (symbol === undefined) return [];
  const { name, literal } = reading.grammar.symbols[symbol];
  const type = reading.typeOf(symbol);
  const hasAlias = kind === 'token' && literal !== undefined && !/^['"]/.test(textAt(reading, span));
  return [...(hasAlias ? [name.startsWith('"') ? name : `"${literal}"`] : []), ...(type ? [`<${type}>`] : [])];
}

/** Those of the main file, in its order. */
export function definedSymbols(analysis: Analysis): DefinedSymbol[] {
  const { reading } = analysis;
  const rules = new Map(
    reading
      .outline()
      .rules.filter(({ span }) => span.file === 0)
      .map((rule) => [rule.nameSpan.start, rule]),
  );
  return definitions(reading)
    .filter(({ span }) => span.file === 0)
    .map((occurrence) => {
      const { kind, span } = occurrence;
      const rule = rules.get(span.start);
      return {
        name: textAt(reading, span) + (rule?.parameters.length ? `(${rule.parameters.join(', ')})` : ''),
        kind,
        detail: [
          ...traitsOf(analysis, occurrence),
          ...(rule ? [counted(rule.alternatives.length, 'alternative')] : []),
        ].join(' '),
        range: rangeOf(analysis.place(rule?.span ?? span)),
        nameRange: rangeOf(analysis.place(span)),
      };
    });
}

/** Whether the name has the query's letters in their order. The editor ranks the matches. */
export function matchesQuery(name: string, query: string): boolean {
  const wanted = query.toLowerCase();
  let found = 0;
  for (const letter of name.toLowerCase()) if (letter === wanted[found]) found++;
  return found >= wanted.length;
}
