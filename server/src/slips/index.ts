/** Slips: mistakes that leave a grammar well formed. */
import type { Reading } from '../grammar/reading';
import type { Automaton } from '../lr/automaton';
import { unbalancedBrackets } from './brackets';
import { duplicateProductions } from './duplicates';
import { ineffectivePrecedence } from './ineffective';
import type { Slip } from './slip';
import { unconventionalPrecedence } from './unconventional';

export { bracketsOf } from './brackets';
export { originalOf, isHarmlessRepeat } from './duplicates';
export type { Correction, Slip } from './slip';

/** Codes: `duplicate-production`, `unbalanced-brackets`. */
export function slipsInRules(reading: Reading): Slip[] {
  return [...duplicateProductions(reading), ...unbalancedBrackets(reading)];
}

/** Codes: `ineffective-precedence`, `unconventional-precedence`. */
export function slipsInPrecedence(reading: Reading, automaton: Automaton): Slip[] {
  return [...ineffectivePrecedence(reading, automaton), ...unconventionalPrecedence(reading, automaton)];
}
