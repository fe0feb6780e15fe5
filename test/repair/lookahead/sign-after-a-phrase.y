%token INT
%left '+' '-'
%left '*'
%right UMINUS
%%
f: | expr f;
expr: INT | '(' expr ')' | expr '+' expr | expr '-' expr | expr '*' expr | '-' expr %prec UMINUS | '+' expr %prec UMINUS ;
