/** The conflicts that the precedence of a token, or of a `%prec` name, decides. */
import type { Work } from '../../grammar/work';
import type { Resolution } from '../../lr/automaton';
import type { Analysis } from '../analysis';
import { occurrenceAt } from '../editing/names';
import { code, paragraphs, table, type HoverPart } from '../markdown';
import { decisionsOf } from '../resolutions';
import { abridged, counted } from '../../grammar/words';
import { productionsRankedBy } from './symbol';

const MOST_ROWS = 8;
const MOST_TOKENS = 5;
const OUTCOMES: Record<Resolution['outcome'], string> = {
  shift: 'shifts',
  reduce: 'reduces',
  error: 'reports an error',
};

export function precedenceHover(analysis: Analysis, offset: number, work: Work): HoverPart | undefined {
  const occurrence = analysis.hasGrammar ? occurrenceAt(analysis.reading, offset) : undefined;
  if (occurrence?.kind !== 'token' && occurrence?.kind !== 'precedence') return undefined;
  const reading = analysis.effective(work);
  const { grammar } = reading;
  const token =
    occurrence.symbols.length > 0 ? grammar.find(analysis.reading.grammar.name(occurrence.symbols[0])) : undefined;
  if (token !== undefined && !grammar.symbols[token].precedence) return undefined;
  const ranked = new Set(productionsRankedBy(reading, occurrence));
  const decided = analysis
    .automaton(work)
    .resolutions()
    .filter((resolution) => resolution.token === token || ranked.has(resolution.production));
  if (decided.length === 0) return { ...occurrence.span, markdown: 'Its precedence decides no conflict.' };

  const decisions = decisionsOf(decided).sort(
    (a, b) => Number(ranked.has(b.production)) - Number(ranked.has(a.production)),
  );
  const rows = decisions.slice(0, MOST_ROWS).map(({ production, outcome, resolutions }) => [
    code(grammar.show(grammar.productions[production])),
    abridged(
      resolutions.map((resolution) => code(grammar.name(resolution.token))),
      MOST_TOKENS,
      ' ',
    ),
    OUTCOMES[outcome],
  ]);
  const markdown = paragraphs(
    `**Its precedence decides ${counted(decided.length, 'conflict')}**`,
    table(['After', 'Before', 'The parser'], rows),
    decisions.length > MOST_ROWS && `and ${counted(decisions.length - MOST_ROWS, 'more line')}`,
  );
  return { ...occurrence.span, markdown };
}
