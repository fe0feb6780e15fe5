%token INT ADD SUB MUL EOF LP RP
%nonassoc LONGEST_MATCH
%left ADD SUB
%left MUL
%right UMINUS
%start <unit> f
%%
f: expr_whole* EOF {}
expr:
 | INT {}
 | LP expr RP {}
 | expr ADD expr {}
 | expr SUB expr {}
 | expr MUL expr {}
 | SUB expr %prec UMINUS {}
 | ADD expr %prec UMINUS {}

expr_whole:
 | e = expr %prec LONGEST_MATCH { e }
