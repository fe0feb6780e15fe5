/* Application is two expressions side by side: no token to give a precedence. */
%token ID FUN ARROW PLUS LPAREN RPAREN EOF
%nonassoc ARROW
%left PLUS
%nonassoc ID FUN LPAREN
%nonassoc APPLY
%start <unit> main
%%
main: term EOF { () }
term:
  | ID { () }
  | term term %prec APPLY { () }
  | term PLUS term { () }
  | FUN ID ARROW term { () }
  | LPAREN term RPAREN { () }
