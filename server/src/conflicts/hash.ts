/** Folds a number into a 32-bit hash. The hash is scrambled first, so that small seeds and small values do not cancel out. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash, 0x85ebca6b) + value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
