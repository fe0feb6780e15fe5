/**
 * A drawn grammar as a whole program for each toolchain. It parses each argument, a token for each letter, and prints one
 * line for it: `id/value/locations/tokens read` for each action that logs, `error/tokens read` for each syntax error, and
 * then `ok/value` or `failed/tokens read`.
 */
import { BAD_TOKEN, TOKENS } from './draw';

const ALL = [...TOKENS, BAD_TOKEN];
const hasValue = (symbol) => symbol === 'N' || (/^[a-z]/.test(symbol) && symbol !== 'error');

/** Depends on each value and on its place. */
function digest(id, symbols, modulo) {
  const terms = symbols.flatMap((symbol, i) => (hasValue(symbol) ? `${3 + 4 * i} * $${i + 1}` : []));
  return `(${[id, ...terms].join(' + ')}) ${modulo} 1009`;
}

function rulesText(rules, alternativeText) {
  return rules
    .map(({ head, alternatives }) => `${head}\n  : ${alternatives.map(alternativeText).join('\n  | ')}\n  ;\n`)
    .join('\n');
}

/** @param place The positions of `@$` or `@n`, where the generator has them. */
function yaccRules(rules, place) {
  return rulesText(rules, ({ symbols, action: { id, style, at } }) => {
    const body = symbols.map((symbol, i) =>
      symbol === '@' ? `{ say(${100 * id + i}, ${digest(0, symbols.slice(0, i), '%')}, 0, 0); }` : symbol,
    );
    const value = digest(id, symbols, '%');
    const places = style === 'locates' && place ? [place('$'), symbols.length > 0 ? place(at) : 0] : [0, 0];
    if (style === 'absent' && symbols.length > 0 && hasValue(symbols[0])) return body.join(' ');
    return `${body.join(' ')} { $$ = ${style === 'computes' ? value : `say(${id}, ${value}, ${places.join(', ')})`}; }`;
  });
}

const C_HEADER = `#include <stdio.h>
static const char *input;
static int consumed, result;
static int say(int id, int value, int whole, int part) { printf("%d/%d/%d,%d/%d ", id, value, whole, part, consumed); return value; }`;

function cMain(parse) {
  return `int main(int count, char **arguments) {
  for (int i = 1; i < count; i++) {
    input = arguments[i];
    consumed = 0;
    if (${parse}) printf("failed/%d\\n", consumed); else printf("ok/%d\\n", result);
  }
}`;
}

function cLexer(prefix, steps) {
  return `{
  int letter = *input ? *input++ : 0;
  consumed++;
  ${steps}
  return ${ALL.map((token) => `letter == '${token}' ? ${prefix}${token}`).join(' : ')} : 0;
}`;
}

const TOP = 'top: lines { result = $1; } ;';

function inC(rules, hasLocations) {
  return `%{
${C_HEADER}
int yylex(void);
void yyerror(const char *message) { printf("error/%d ", consumed); }
%}
${hasLocations ? '%locations\n' : ''}%token ${ALL.join(' ')}
%%
${TOP}

${yaccRules(rules, hasLocations && ((n) => `1000 * @${n}.first_column + @${n}.last_column`))}%%
int yylex(void) ${cLexer('', `yylval = consumed;${hasLocations ? ' yylloc.first_column = 10 * consumed; yylloc.last_column = 10 * consumed + 5;' : ''}`)}
${cMain(`${hasLocations ? 'yylloc.first_column = yylloc.last_column = 1, ' : ''}yyparse()`)}
`;
}

function inCxx(rules) {
  return `%require "3.2"
%skeleton "lalr1.cc"
%define api.value.type variant
%define api.location.file none
%locations
%code {
${C_HEADER}
int yylex(yy::parser::value_type *value, yy::parser::location_type *place);
void yy::parser::error(const location_type &, const std::string &) { printf("error/%d ", consumed); }
}
%token ${ALL.filter((token) => token !== 'N').join(' ')}
%token <int> N
%type <int> ${rules.map(({ head }) => head).join(' ')}
%%
${TOP}

${yaccRules(rules, (n) => `1000 * @${n}.begin.column + @${n}.end.column`)}%%
int yylex(yy::parser::value_type *value, yy::parser::location_type *place) ${cLexer('yy::parser::token::', "if (letter == 'N') value->emplace<int>(consumed); place->begin.column = 10 * consumed; place->end.column = 10 * consumed + 5;")}
${cMain('yy::parser()()')}
`;
}

/** Menhir's parsers do not go on after `error`, so such an action must stop them. */
function inOCaml(rules, isMenhir) {
  const place = (n) => {
    const subject = n === '$' ? '' : `($${n})`;
    if (isMenhir) return `(1000 * $startofs${subject} + $endofs${subject})`;
    return n === '$'
      ? '(1000 * Parsing.symbol_start () + Parsing.symbol_end ())'
      : `(1000 * Parsing.rhs_start ${n} + Parsing.rhs_end ${n})`;
  };
  const text = rulesText(rules, ({ symbols, action: { id, style, at } }) => {
    const value = digest(id, symbols, 'mod');
    const places = style === 'locates' ? [place('$'), symbols.length > 0 ? place(at) : 0] : [0, 0];
    const code = style === 'computes' || style === 'absent' ? value : `say ${id} (${value}) ${places.join(' ')}`;
    return `${symbols.join(' ')} { ${isMenhir && symbols.includes('error') ? `ignore (${code}); raise Exit` : code} }`;
  });
  return `%{
let read = ref 0
let say id value whole part = Printf.printf "%d/%d/%d,%d/%d " id value whole part !read; value
let parse_error _ = Printf.printf "error/%d " !read
%}
%token ${ALL.filter((token) => token !== 'N').join(' ')} EOF
%token <int> N
%start top
%type <int> top ${rules.map(({ head }) => head).join(' ')}
%%
top: lines EOF { $1 } ;

${text}%%
let () = List.tl (Array.to_list Sys.argv) |> List.iter (fun input ->
  read := 0;
  let lexer (buffer : Lexing.lexbuf) =
    incr read;
    buffer.lex_start_p <- { buffer.lex_start_p with pos_cnum = 10 * !read };
    buffer.lex_curr_p <- { buffer.lex_curr_p with pos_cnum = 10 * !read + 5 };
    if !read > String.length input then EOF else match input.[!read - 1] with
    ${ALL.map((token) => `| '${token}' -> ${token === 'N' ? 'N !read' : token}`).join(' ')} in
  match top lexer (Lexing.from_string "") with
  | value -> Printf.printf "ok/%d\\n" value
  | exception _ -> Printf.printf "failed/%d\\n" !read)
`;
}

const YACC = { midRule: true, afterError: true };

export const LANGUAGES = {
  'Bison C': { able: YACC, spell: (rules) => inC(rules, true) },
  'Bison C++': { able: YACC, spell: inCxx },
  byacc: { able: YACC, spell: (rules) => inC(rules, false) },
  Menhir: { able: {}, spell: (rules) => inOCaml(rules, true) },
  ocamlyacc: { able: { afterError: true }, spell: (rules) => inOCaml(rules, false) },
};
