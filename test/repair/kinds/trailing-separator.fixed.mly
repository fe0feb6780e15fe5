/* Unambiguous, but the comma needs a second token of lookahead. */
%token INT COMMA LBRACKET RBRACKET EOF
%start <unit> main
%%
main: LBRACKET int_list_then_comma_option RBRACKET EOF { () }

int_list_then_comma_option:
  | x = INT x1 = option(COMMA) { ([x], x1) }
  | x = INT COMMA parts = int_list_then_comma_option { let (xs, x1) = parts in ((x :: xs), x1) }
