import type { Frame } from './kit/frame';
import { registerFixAll } from './repair/fix-all';
import { registerRepair } from './repair/repair';
import { registerSets } from './views/sets';
import { registerStatus } from './views/status';

/** Each is called once, before the server starts. */
export const FEATURES: readonly ((frame: Frame) => void)[] = [
  registerRepair,
  registerFixAll,
  registerStatus,
  registerSets,
];
