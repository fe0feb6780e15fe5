/* The expressions and statements of C, each form written once.
   c.restrict says which trees are meant:  espalier restrict c.y --output c-parser.y  */

%token IDENTIFIER TYPEDEF_NAME I_CONSTANT F_CONSTANT STRING_LITERAL
%token PTR_OP "->" INC_OP "++" DEC_OP "--" LEFT_OP "<<" RIGHT_OP ">>"
%token LE_OP "<=" GE_OP ">=" EQ_OP "==" NE_OP "!=" AND_OP "&&" OR_OP "||"
%token MUL_ASSIGN "*=" DIV_ASSIGN "/=" MOD_ASSIGN "%=" ADD_ASSIGN "+=" SUB_ASSIGN "-="
%token LEFT_ASSIGN "<<=" RIGHT_ASSIGN ">>=" AND_ASSIGN "&=" XOR_ASSIGN "^=" OR_ASSIGN "|="
%token SIZEOF ALIGNOF GENERIC
%token VOID CHAR SHORT INT LONG FLOAT DOUBLE SIGNED UNSIGNED STRUCT UNION ENUM CONST VOLATILE
%token IF ELSE SWITCH CASE DEFAULT WHILE DO FOR GOTO CONTINUE BREAK RETURN

%%

block
  : '{' items '}'
  ;

items
  : %empty
  | items declaration
  | items stmt
  ;

stmt
  : block
  | opt_expr ';'
  | IF '(' expr ')' stmt
  | IF '(' expr ')' stmt ELSE stmt
  | SWITCH '(' expr ')' stmt
  | WHILE '(' expr ')' stmt
  | DO stmt WHILE '(' expr ')' ';'
  | FOR '(' opt_expr ';' opt_expr ';' opt_expr ')' stmt
  | FOR '(' declaration opt_expr ';' opt_expr ')' stmt
  | IDENTIFIER ':' stmt
  | CASE expr ':' stmt
  | DEFAULT ':' stmt
  | GOTO IDENTIFIER ';'
  | CONTINUE ';'
  | BREAK ';'
  | RETURN opt_expr ';'
  ;

opt_expr
  : %empty
  | expr
  ;

expr
  : expr ',' expr
  | expr assignment expr
  | expr '?' expr ':' expr
  | expr "||" expr
  | expr "&&" expr
  | expr '|' expr
  | expr '^' expr
  | expr '&' expr
  | expr "==" expr
  | expr "!=" expr
  | expr '<' expr
  | expr '>' expr
  | expr "<=" expr
  | expr ">=" expr
  | expr "<<" expr
  | expr ">>" expr
  | expr '+' expr
  | expr '-' expr
  | expr '*' expr
  | expr '/' expr
  | expr '%' expr
  | '(' type ')' expr
  | unary expr
  | "++" expr
  | "--" expr
  | SIZEOF expr
  | SIZEOF '(' type ')'
  | ALIGNOF '(' type ')'
  | expr '[' expr ']'
  | expr '(' ')'
  | expr '(' arguments ')'
  | expr '.' IDENTIFIER
  | expr "->" IDENTIFIER
  | expr "++"
  | expr "--"
  | '(' type ')' braces
  | GENERIC '(' expr ',' associations ')'
  | '(' expr ')'
  | IDENTIFIER
  | I_CONSTANT
  | F_CONSTANT
  | STRING_LITERAL
  ;

assignment
  : '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|="
  ;

unary
  : '&' | '*' | '+' | '-' | '~' | '!'
  ;

arguments
  : expr
  | arguments ',' expr
  ;

associations
  : association
  | associations ',' association
  ;

association
  : type ':' expr
  | DEFAULT ':' expr
  ;

declaration
  : specifiers ';'
  | specifiers variables ';'
  ;

variables
  : variable
  | variables ',' variable
  ;

variable
  : declarator
  | declarator '=' initializer
  ;

initializer
  : expr
  | braces
  ;

braces
  : '{' elements '}'
  | '{' elements ',' '}'
  ;

elements
  : element
  | elements ',' element
  ;

element
  : initializer
  | designators '=' initializer
  ;

designators
  : designator
  | designators designator
  ;

designator
  : '[' expr ']'
  | '.' IDENTIFIER
  ;

type
  : specifiers
  | specifiers declarator
  ;

specifiers
  : specifier
  | specifiers specifier
  ;

specifier
  : VOID | CHAR | SHORT | INT | LONG | FLOAT | DOUBLE | SIGNED | UNSIGNED | TYPEDEF_NAME
  | STRUCT IDENTIFIER | UNION IDENTIFIER | ENUM IDENTIFIER
  | CONST | VOLATILE
  ;

/* One rule serves for declarators with a name and without. */
declarator
  : pointer declarator
  | declarator suffix
  | '(' declarator ')'
  | pointer
  | suffix
  | IDENTIFIER
  ;

pointer
  : '*'
  | pointer CONST
  | pointer VOLATILE
  ;

suffix
  : '[' ']'
  | '[' expr ']'
  | '(' ')'
  | '(' parameters ')'
  ;

parameters
  : parameter
  | parameters ',' parameter
  ;

parameter
  : specifiers
  | specifiers declarator
  ;
