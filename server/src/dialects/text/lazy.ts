import { lazy } from '../../grammar/lazy';
import type { Outline } from '../../grammar/reading';

type Parts = { readonly [Part in Exclude<keyof Outline, 'vocabulary'>]: () => Outline[Part] };

/** Each part is computed when it is first asked for. */
export function lazyOutline(vocabulary: Outline['vocabulary'], parts: Parts): Outline {
  const rules = lazy(parts.rules);
  const occurrences = lazy(parts.occurrences);
  const values = lazy(parts.values);
  const regions = lazy(parts.regions);
  return {
    get rules() {
      return rules();
    },
    get occurrences() {
      return occurrences();
    },
    get values() {
      return values();
    },
    get regions() {
      return regions();
    },
    vocabulary,
  };
}
