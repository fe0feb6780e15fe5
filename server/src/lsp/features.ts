import { comparing } from './compare/feature';
import { assistance } from './editing/assistance';
import { navigation } from './editing/navigation';
import { structure } from './editing/structure';
import { examples } from './examples/feature';
import type { Feature } from './feature';
import { grammarInsight } from './grammar-insight';
import { ll1 } from './ll1/feature';
import { mending } from './mend/feature';
import { repair } from './repair/feature';
import { restrictions } from './restrict/feature';
import { views } from './views/feature';

/** Hover sections and code actions appear in this order. The correction of a slip comes before the repair of its symptom. */
export const FEATURES: readonly Feature[] = [
  assistance,
  repair,
  grammarInsight,
  navigation,
  structure,
  views,
  comparing,
  examples,
  ll1,
  restrictions,
  mending,
];
