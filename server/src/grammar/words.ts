/** `1 conflict`, `6,451 states`. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first `limit` items, then how many more there are. */
export function abridged(items: readonly string[], limit: number, separator = ', '): string {
  return items.length <= limit
    ? items.join(separator)
    : `${items.slice(0, limit).join(separator)} and ${items.length - limit} more`;
}
