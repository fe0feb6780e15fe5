/* The expressions and statements of JavaScript (ECMAScript 5), each form written once. The lexer inserts semicolons.
   javascript.restrict says which trees are meant:  espalier restrict javascript.y --output js-parser.y  */

%token NAME NUMBER STRING REGEXP THIS NULL_LITERAL BOOLEAN
%token INC "++" DEC "--" SHL "<<" SHR ">>" USHR ">>>" AND "&&" OR "||"
%token LE "<=" GE ">=" EQ "==" NE "!=" SAME "===" NOT_SAME "!=="
%token COMPOUND_ASSIGN
%token NEW DELETE VOID TYPEOF IN INSTANCEOF FUNCTION VAR
%token IF ELSE DO WHILE FOR CONTINUE BREAK RETURN WITH SWITCH CASE DEFAULT THROW TRY CATCH FINALLY DEBUGGER

%%

program
  : stmts
  ;

stmts
  : %empty
  | stmts stmt
  ;

block
  : '{' stmts '}'
  ;

stmt
  : block
  | ';'
  | expr ';'
  | VAR variables ';'
  | FUNCTION NAME parameters block
  | IF '(' expr ')' stmt
  | IF '(' expr ')' stmt ELSE stmt
  | DO stmt WHILE '(' expr ')' ';'
  | WHILE '(' expr ')' stmt
  | FOR '(' opt_expr ';' opt_expr ';' opt_expr ')' stmt
  | FOR '(' VAR variables ';' opt_expr ';' opt_expr ')' stmt
  | FOR '(' expr IN expr ')' stmt
  | FOR '(' VAR variable IN expr ')' stmt
  | CONTINUE opt_name ';'
  | BREAK opt_name ';'
  | RETURN opt_expr ';'
  | WITH '(' expr ')' stmt
  | SWITCH '(' expr ')' '{' clauses '}'
  | NAME ':' stmt
  | THROW expr ';'
  | TRY block CATCH '(' NAME ')' block
  | TRY block CATCH '(' NAME ')' block FINALLY block
  | TRY block FINALLY block
  | DEBUGGER ';'
  ;

variables
  : variable
  | variables ',' variable
  ;

variable
  : NAME
  | NAME '=' expr
  ;

clauses
  : %empty
  | clauses CASE expr ':' stmts
  | clauses DEFAULT ':' stmts
  ;

opt_name
  : %empty
  | NAME
  ;

opt_expr
  : %empty
  | expr
  ;

expr
  : expr ',' expr
  | expr '=' expr
  | expr COMPOUND_ASSIGN expr
  | expr '?' expr ':' expr
  | expr "||" expr
  | expr "&&" expr
  | expr '|' expr
  | expr '^' expr
  | expr '&' expr
  | expr "==" expr
  | expr "!=" expr
  | expr "===" expr
  | expr "!==" expr
  | expr '<' expr
  | expr '>' expr
  | expr "<=" expr
  | expr ">=" expr
  | expr INSTANCEOF expr
  | expr IN expr
  | expr "<<" expr
  | expr ">>" expr
  | expr ">>>" expr
  | expr '+' expr
  | expr '-' expr
  | expr '*' expr
  | expr '/' expr
  | expr '%' expr
  | unary expr
  | expr "++"
  | expr "--"
  | NEW expr
  | NEW expr arguments
  | expr arguments
  | expr '.' NAME
  | expr '[' expr ']'
  | FUNCTION opt_name parameters block
  | '[' ']'
  | '[' elements ']'
  | '{' '}'
  | '{' properties '}'
  | '(' expr ')'
  | NAME
  | literal
  ;

unary
  : DELETE | VOID | TYPEOF | "++" | "--" | '+' | '-' | '~' | '!'
  ;

literal
  : NUMBER | STRING | REGEXP | THIS | NULL_LITERAL | BOOLEAN
  ;

arguments
  : '(' ')'
  | '(' elements ')'
  ;

elements
  : expr
  | elements ',' expr
  ;

properties
  : property
  | properties ',' property
  ;

property
  : NAME ':' expr
  | STRING ':' expr
  | NUMBER ':' expr
  ;

parameters
  : '(' ')'
  | '(' names ')'
  ;

names
  : NAME
  | names ',' NAME
  ;
