%token <int> A B C D
%start <int> main
%type <int> main_early
%%
main [@name top]:
| x=C
    {x}
| D {0}
| m=main_early
    {m}

main_early [@name top]:
| x=A
| x=B
    {x}
