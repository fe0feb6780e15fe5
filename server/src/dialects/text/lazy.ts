import type { Outline } from '../../grammar/reading';

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

type Parts = { readonly [Part in Exclude<keyof Outline, 'vocabulary'>]: () => Outline[Part] };

/** Each part is computed when it is first asked for. */
export function lazyOutline(vocabulary: Outline['vocabulary'], parts: Parts): Outline {
  const rules = once(parts.rules);
  const occurrences = once(parts.occurrences);
  const values = once(parts.values);
  const regions = once(parts.regions);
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
