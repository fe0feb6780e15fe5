%token INT
%nonassoc LONGEST_MATCH
%left '+' '-'
%left '*'
%right UMINUS
%%
f: | expr_whole f;
expr: INT | '(' expr ')' | expr '+' expr | expr '-' expr | expr '*' expr | '-' expr %prec UMINUS | '+' expr %prec UMINUS ;
expr_whole: expr %prec LONGEST_MATCH ;
