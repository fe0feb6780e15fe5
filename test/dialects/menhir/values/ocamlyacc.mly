%{
  let node name parts = "(" ^ String.concat " " (name :: parts) ^ ")"
%}
%token <string> ID
%token PLUS MINUS LP RP COMMA MUT EOF
%start main
%type <string> main
%%
main:
    Sum EOF                     { $1 }
;
Sum:
    Sum operator atom           { node $2 [$1; $3] }
  | atom                        { $1 }
;
operator:
    PLUS                        { "+" }
  | MINUS                       { "-" }
;
atom:
    mutability ID               { node $1 [$2] }
  | LP arguments RP             { node "tuple" (List.rev $2) }
;
mutability:
    /* empty */                 { "constant" }
  | MUT                         { "mutable" }
;
arguments:
    Sum                         { [$1] }
  | arguments COMMA Sum         { $3 :: $1 }
;
