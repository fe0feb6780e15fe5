import { registerExamples } from './examples/examples';
import type { Frame } from './kit/frame';
import { registerTableReview } from './ll1/review';
import { registerSynthesis } from './ll1/synthesis';
import { registerMend } from './mend/mend';
import { registerFixAll } from './repair/fix-all';
import { registerRepair } from './repair/repair';
import { registerWaysOut } from './repair/ways-out';
import { registerRestrictions } from './restrict/restrict';
import { registerComparison } from './views/comparison';
import { registerRailroad } from './views/railroad';
import { registerToggleResolved } from './views/resolved';
import { registerStatus } from './views/status';
import { registerTable } from './views/table';

/** Each is called once, before the server starts. */
export const FEATURES: readonly ((frame: Frame) => void)[] = [
  registerRepair,
  registerFixAll,
  registerWaysOut,
  registerStatus,
  registerTable,
  registerRailroad,
  registerComparison,
  registerToggleResolved,
  registerExamples,
  registerSynthesis,
  registerTableReview,
  registerRestrictions,
  registerMend,
];
