/* Application is two expressions side by side: no token to give a precedence. */
%token ID FUN ARROW PLUS LPAREN RPAREN EOF
%start <unit> main
%%
main: term EOF { () }
term:
  | term_closed PLUS term_application { () }
  | t = term_application { t }

term_application:
  | term_application_closed term_operand { () }
  | t = term_operand { t }

term_operand:
  | FUN ID ARROW term { () }
  | t = term_atom { t }

term_closed:
  | term_closed PLUS term_application_closed { () }
  | t = term_application_closed { t }

term_application_closed:
  | term_application_closed term_atom { () }
  | t = term_atom { t }

term_atom:
  | ID { () }
  | LPAREN term RPAREN { () }
