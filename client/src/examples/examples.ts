/** Everything for `NAME.examples`. */
import type { Frame } from '../kit/frame';
import { registerColouring } from './colouring';
import { registerLabels } from './labels';
import { registerTests } from './tests';
import { registerTrees } from './trees';

export function registerExamples(frame: Frame): void {
  registerColouring(frame);
  registerLabels(frame);
  registerTrees(frame);
  registerTests(frame);
}
