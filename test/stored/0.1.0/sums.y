%token N
%%
sum: N rest ;
rest: '+' N rest | %empty ;
