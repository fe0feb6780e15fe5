/** Character and string literals, with C's escapes. */

const ESCAPED = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));
const LETTER_OF = new Map([...ESCAPED].map(([letter, character]) => [character, letter]));
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))/g;
const LAST_CODE_POINT = 0x10ffff;

/** The text between the quotes. */
export function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(ESCAPE, (escape, octal?: string, byte?: string, short?: string, long?: string, other?: string) => {
      if (other !== undefined) return ESCAPED.get(other) ?? other;
      const point = octal ? parseInt(octal, 8) : parseInt((byte ?? short ?? long)!, 16);
      return point <= LAST_CODE_POINT ? String.fromCodePoint(point) : escape;
    });
}

/** The literal as Bison's reports spell it. */
export function quote(text: string, mark: '"' | "'"): string {
  const escaped = [...text].map((character) => {
    if (character === mark || character === '\\') return `\\${character}`;
    const isControl = character < ' ' || (character >= '\x7f' && character < '\xa0');
    return isControl
      ? `\\${LETTER_OF.get(character) ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`
      : character;
  });
  return mark + escaped.join('') + mark;
}

/** The first escape that C does not have. */
export function invalidEscape(literal: string): string | undefined {
  if (!literal.includes('\\')) return undefined;
  return [...literal.matchAll(ESCAPE)].find(
    ({ 5: other }) => other !== undefined && !ESCAPED.has(other) && !'\\\'"?\r\n'.includes(other),
  )?.[0];
}
