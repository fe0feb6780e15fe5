#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

int yylex();
#define yyerror(...) puts("syntax error")

static char *text(const char *format, ...) {
  char *result;
  va_list arguments;
  va_start(arguments, format);
  if (vasprintf(&result, format, arguments) < 0) abort();
  va_end(arguments);
  return result;
}

/* The grammar goes here. */

/* Each argument is a sentence. A digit is a NUM, and any other character is itself. */
static const char *sentence;
static int column;

int yylex() {
  char next = sentence[column++];
#ifdef YYLTYPE_IS_DECLARED
  yylloc.first_column = column;
  yylloc.last_column = column + 1;
#endif
  if (next < '0' || next > '9') return next;
  *(int *) &yylval = next - '0';
  return NUM;
}

int main(int count, char **arguments) {
  for (int i = 1; i < count; i++) {
    sentence = arguments[i];
    column = 0;
    yyparse();
  }
}
