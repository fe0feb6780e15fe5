import type { Work } from '../grammar/work';
import { slipsInPrecedence, slipsInRules, type Slip } from '../slips';
import type { Analysis } from './analysis';

/**
 * Nothing while the grammar has errors, of which a slip may be the echo. Under restrictions the tables are those of
 * a generated grammar, and say nothing about the declarations as written.
 */
export function slipsOf(analysis: Analysis, work: Work): Slip[] {
  if (!analysis.hasGrammar || analysis.hasErrors) return [];
  const { reading, project } = analysis;
  return [...slipsInRules(reading), ...(project.restrict ? [] : slipsInPrecedence(reading, analysis.automaton(work)))];
}
