/* Computes the tree of its input as a string. */
%token <int> DIGIT
%token IF ELSE COLON SEMI COMMA PLUS STAR HAT MINUS BANG LPAREN RPAREN EOF
%left PLUS
%start <string> start
%%
start: s = stmt EOF { s }

stmt:
  | IF test = expr COLON body = stmt tail = preceded(ELSE, stmt)?
      { Printf.sprintf "(if %s %s %s)" test body (Option.value tail ~default:"none") }
  | expr SEMI { $1 }

expr:
  | a = expr PLUS b = expr { Printf.sprintf "(+ %s %s)" a b }
  | a = expr f = op b = expr { f a b }
  | MINUS expr { "(neg " ^ $2 ^ ")" }
  | e = expr BANG { Printf.sprintf "(! %s %d)" e $endpos(e).Lexing.pos_cnum }
  | n = DIGIT { string_of_int n }
  | LPAREN es = separated_nonempty_list(COMMA, expr) comma = boption(COMMA) RPAREN
      { Printf.sprintf "(tuple %s %b)" (String.concat " " es) comma }

%inline op:
  | STAR { Printf.sprintf "(times %s %s)" }
  | HAT { Printf.sprintf "(power %s %s)" }
