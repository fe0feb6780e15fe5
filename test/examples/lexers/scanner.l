/* A lexer with the usual ways to write a rule. */
%{
#include "parser.tab.h"
static int depth;
%}
%option noyywrap
%x COMMENT STR
DIGIT   [0-9]
NAME    [[:alpha:]_]([[:alnum:]_]|"-")*
%%
    /* Indented text is code. */
"/*"                BEGIN(COMMENT);
<COMMENT>"*/"       BEGIN(INITIAL);
<COMMENT>.|\n       ;
<STR>{
  \"                { BEGIN(INITIAL); return TEXT; }
  [a-z]             return WORD;
}
\"                  BEGIN(STR);
"%".*               /* a comment */
si                  return IF;
"alors"|"puis"      { return (THEN); }
[Ff][Ii][Nn]        return yy::parser::make_DONE(loc);
"=<"                |
"<="                return LE;
"plus"              return '+';
{DIGIT}+("."{DIGIT}{1,2})? {
                      if (depth) { puts("} return WORD;"); }
                      return VALUE;
                    }
{NAME}              { yylval = strdup(yytext); return WORD; }
^@                  return IF;
[ \t\n]+            { }
[-+;]               return yytext[0];
<<EOF>>             return STOP;
.                   { printf("stray %s", yytext); }
%%
int unused(void) { return IF; }
