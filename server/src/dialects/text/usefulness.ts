/** Findings about symbols that take part in no sentence. */
import { ERROR, type Grammar, type Sym } from '../../grammar/grammar';
import type { Finding, Severity, Span } from '../../grammar/reading';
import { mentions, productive, useful } from '../../grammar/sets';

/** Where to report a symbol, or nothing to leave it out. */
export type Locate = (symbol: Sym) => Span | undefined;

function findingOn(
  grammar: Grammar,
  symbol: Sym,
  locate: Locate,
  severity: Severity,
  code: string,
  problem: string,
): Finding[] {
  const span = locate(symbol);
  const subject = grammar.symbols[symbol].identifier ?? grammar.name(symbol);
  return span ? [{ severity, code, message: `${subject} ${problem}`, span, subject }] : [];
}

/** Rules that derive no sentence or that no sentence uses. `emptyStart` is how the generator takes a start symbol that derives nothing. */
export function uselessRuleFindings(grammar: Grammar, locate: Locate, emptyStart: Severity = 'error'): Finding[] {
  const derives = productive(grammar);
  const used = useful(grammar);
  const hasSentences = grammar.starts.some((start) => derives[start]);
  return grammar.nonterminals.flatMap((symbol) => {
    if (used[symbol] || grammar.symbols[symbol].role === 'action') return [];
    if (!derives[symbol]) {
      const severity = grammar.starts.includes(symbol) ? emptyStart : 'warning';
      return findingOn(
        grammar,
        symbol,
        locate,
        severity,
        'unproductive-rule',
        'derives no sentence: none of its alternatives ever ends in tokens alone.',
      );
    }
    if (!hasSentences) return [];
    return findingOn(
      grammar,
      symbol,
      locate,
      'warning',
      'unreachable-rule',
      'is never used: no sentence of the start symbol contains it.',
    );
  });
}

/** Tokens that no production mentions. */
export function unusedTokenFindings(grammar: Grammar, locate: Locate, severity: Severity): Finding[] {
  const uses = mentions(grammar);
  const findings: Finding[] = [];
  for (let token = ERROR + 1; token < grammar.tokenCount; token++) {
    if (uses[token].length === 0)
      findings.push(
        ...findingOn(grammar, token, locate, severity, 'unused-token', 'is declared, but no rule uses it.'),
      );
  }
  return findings;
}
