/* A calculator whose grammar does not say how its operators group.
   Put the cursor on a squiggle, press Ctrl+. and pick the trees you mean. */
%{
#include <ctype.h>
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
%}

%define api.value.type {double}
%token NUMBER

%%

lines
  : %empty
  | lines expr '\n'  { printf("%g\n", $2); }
  ;

expr
  : expr '+' expr    { $$ = $1 + $3; }
  | expr '-' expr    { $$ = $1 - $3; }
  | expr '*' expr    { $$ = $1 * $3; }
  | '-' expr         { $$ = -$2; }
  | '(' expr ')'     { $$ = $2; }
  | NUMBER
  ;

%%

int yylex(void) {
  int c;
  while ((c = getchar()) == ' ') continue;
  if (c == EOF) return 0;
  if (!isdigit(c)) return c;
  ungetc(c, stdin);
  return scanf("%lf", &yylval) == 1 ? NUMBER : 0;
}

void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }

int main(void) { return yyparse(); }
