/* Unambiguous, but the comma needs a second token of lookahead. */
%token INT COMMA LBRACKET RBRACKET EOF
%start <unit> main
%%
main: LBRACKET int_list_then_comma RBRACKET EOF { () }

int_list_then_comma:
  | x = INT option(COMMA) { [x] }
  | x = INT COMMA xs = int_list_then_comma { x :: xs }
