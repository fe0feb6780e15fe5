%token A B C D
%start <unit> main
%%
main:
  | D rest { () }

rest:
  | A list(B x = C { x } | C { () }) D { () }
  | D { () }
