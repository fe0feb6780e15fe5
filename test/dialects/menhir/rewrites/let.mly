%token <int> INT
%token PLUS "+" TIMES "*" EOF
%start <int> main
%%
let main := ~ = expr; EOF; <>

let expr :=
  | INT
  | ~ = expr; ~ = op; e = expr; { op expr e }

let op ==
  | "+"; { ( + ) }
  | "*"; { ( * ) }
