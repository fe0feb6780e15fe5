/** Other formats that also go by `.y` or `.yy`. */

const FORMATS: readonly { readonly what: string; readonly signs: readonly RegExp[] }[] = [
  { what: 'a GameMaker resource', signs: [/^\s*\{\s*"/, /"(?:resourceType|modelName|\$GM\w+|mvc)"\s*:/] },
  { what: 'JSON', signs: [/^\s*\{\s*"[^"\n]*"\s*:/] },
  {
    what: 'a Racc grammar, for Ruby',
    signs: [
      /^[ \t]*class[ \t]+[A-Z][\w:]*(?:[ \t]*<[ \t]*[\w:]+)?[ \t]*(?:#.*|rule)?$/m,
      /^(?:class.*)?[ \t]*\brule\b/m,
    ],
  },
  {
    what: 'a Happy grammar, for Haskell',
    signs: [
      /^>?[ \t]*%(?:tokentype|monad|lexer)[ \t]*\{|^>?[ \t]*%name[ \t]+[a-z]/m,
      /^>?[ \t]*(?:%tokentype|module[ \t]+[A-Z])/m,
    ],
  },
  { what: 'a Lemon grammar', signs: [/^[ \t]*[a-z]\w*(?:\(\w+\))?\s*::=[^.]{0,2000}\./m, /^(?![^]*\n%%)/] },
];

/** What a text that does not parse is instead, if that can be told. */
export function foreignFormat(text: string): string | undefined {
  return FORMATS.find(({ signs }) => signs.every((sign) => sign.test(text)))?.what;
}
