%token <int> A B C D
%start <int> main
%%
main [@name top]:
| x=A
| x=B
| x=C
    {x}
| D {0}
