import type { Location } from 'vscode-languageserver-types';
import type { ComparisonReport } from '../../../shared/compare';

export interface ComparisonView {
  readonly file: string;
  /** Absent until the first one has come. */
  readonly report?: ComparisonReport;
  readonly isBusy?: boolean;
  /** Why there is no report for the text as it is now. */
  readonly problem?: string;
}

export interface ComparisonCalls {
  jump(location: Location): Promise<void>;
}
