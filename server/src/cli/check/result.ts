import type { Explanation } from '../../conflicts/cause';
import type { Grammar } from '../../grammar/grammar';
import type { Summary } from '../../service/check';
import type { LocatedCause } from '../../service/conflicts';
import type { Problem } from '../../service/problem';

export interface ExplainedCause extends LocatedCause {
  readonly grammar: Grammar;
  readonly explanation: Explanation;
}

/** What `check` found in one grammar. */
export interface CheckResult {
  readonly file: string;
  /** Absent where the file could not be read at all. */
  readonly summary?: Summary;
  readonly problems: readonly Problem[];
  /** By rank. Empty without `--explain`. */
  readonly explained: readonly ExplainedCause[];
}
