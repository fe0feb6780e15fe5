%token A B C D
%start <unit> main
%type <unit> main_long
%%
main:
  | D rest { () }

main_long:
  | D rest_long { () }

rest:
  | A list(b_c) D { () }
  | main_long { () }

rest_long:
  | A list(b_c) D { () }

%inline b_c:
  | B x = C { x }
  | C { () }
