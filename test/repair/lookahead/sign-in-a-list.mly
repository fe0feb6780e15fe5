%token INT ADD SUB MUL EOF LP RP
%left ADD SUB
%left MUL
%right UMINUS
%start <unit> f
%%
f: expr* EOF {}
expr:
 | INT {}
 | LP expr RP {}
 | expr ADD expr {}
 | expr SUB expr {}
 | expr MUL expr {}
 | SUB expr %prec UMINUS {}
 | ADD expr %prec UMINUS {}
