(* A lexer with the usual ways to write a rule. (* Comments nest. *) *)
{
open Parser
let keywords = [ ("si", IF); ("alors", THEN) ]
let brace = '}'
}
let digit = ['0'-'9']
let name = ['a'-'z' '_'] (['a'-'z' '0'-'9'] | '-')*

rule comment depth = parse
  | "(*" { comment (depth + 1) lexbuf }
  | "*)" { if depth > 0 then comment (depth - 1) lexbuf }
  | _ { comment depth lexbuf }
and token = parse
    [' ' '\t' '\010'] { token lexbuf }
  | '%' [^ '\n']* ('\n' | eof) { Lexing.new_line lexbuf; token lexbuf }
  | "(*" { comment 0 lexbuf; token lexbuf }
  | "=<" | "<=" { LE }
  | '+' { Parser.PLUS }
  | digit+ ('.' digit+)? as n { VALUE (float_of_string n) }
  | name as s { try List.assoc s keywords with Not_found -> WORD s }
  | '"' { TEXT (Strings.read lexbuf) }
  | eof { STOP }
  | _ { failwith "stray" }
