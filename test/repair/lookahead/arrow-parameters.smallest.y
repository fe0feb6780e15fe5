%token ID NUM ARROW
%%
e: t | e_no_num ;
e_after_comma: t_in_e | e_no_num ;
e_no_num: s_no_num | e_no_lparen ;
e_no_lparen: '(' params ')' ARROW e ;
s: t | s_no_num ;
s_no_num: s '+' t ;
t: ID | t_in_e ;
t_in_e: NUM | '(' params ')' | '(' es ')' ;
es: t_in_e | s_no_num | e_no_lparen | params ',' e_after_comma | es ',' e ;
params: ID | params ',' ID ;
