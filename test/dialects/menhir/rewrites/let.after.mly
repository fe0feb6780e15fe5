%token <int> INT
%token PLUS "+" TIMES "*" EOF
%start <int> main
%%
let main := ~ = expr; EOF; <>

let expr :=
  | ~ = expr; op = op_plus; e = expr_product; { op expr e }
  | expr_product

let expr_product :=
  | INT
  | expr = expr_product; op = op_product; e = expr; { op expr e }

let op_plus ==
  | "+"; { ( + ) }

let op_product ==
  | "*"; { ( * ) }
