import type { Feature } from './feature';
import { grammarInsight } from './grammar-insight';
import { views } from './views/feature';

/** Hover sections and code actions appear in this order. */
export const FEATURES: readonly Feature[] = [
  grammarInsight,
  views,
];
