/* Prints the tree of each argument, and the order in which the mid-rule actions ran. */
%{
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
static const char *input;
static int depth;
int yylex(void);
static void yyerror(const char *message) { (void) message; puts("error"); }
static char *text(const char *format, ...) {
  char *result = malloc(4096);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(result, 4096, format, arguments);
  va_end(arguments);
  return result;
}
%}
%union { char *tree; int number; }
%token <number> DIGIT
%type <tree> stmt expr atom tail mark
%type <number> op
%left '+'
%%
start: stmt { puts($1); } ;

stmt: 'w' expr ':' { $<number>$ = ++depth; printf("<%s>", $2); } stmt { $$ = text("(while%d %s %s)", $<number>4, $expr, $5); }
    | 'i' expr[test] ':' stmt[body] tail { $$ = text("(if %s %s %s)", $test, $body, $tail); }
    | mark 'x' '=' expr ';' { $$ = text("(set%s %s)", $mark, $expr); }
    | 'x' ';' { $$ = "call"; }
    ;

tail: %empty { $$ = "none"; }
    | 'e' stmt { $$ = text("(else %s)", $stmt); }
    ;

mark: %empty { $$ = "-old"; } | 'n' { $$ = "-new"; } ;

expr[whole]: expr[left] '+' expr[right] { $whole = text("(+ %s %s)", $left, $right); }
    | expr op expr { $$ = text("(%c %s %s)", $op, $1, $3); }
    | '-' expr { $$ = text("(neg %s)", $2); }
    | expr '!' { $$ = text("(! %s)", $1); }
    | atom
    ;

op: '*' { $$ = '*'; } | '^' { $$ = '^'; } ;

atom: DIGIT { $$ = text("%d", $1); } | '(' expr ')' { $$ = $expr; } ;
%%
int yylex(void) {
  if (*input < '0' || *input > '9') return *input ? *input++ : 0;
  yylval.number = *input++ - '0';
  return DIGIT;
}

int main(int count, char **arguments) {
  for (int i = 1; i < count; i++) {
    input = arguments[i];
    depth = 0;
    yyparse();
  }
  return 0;
}
