(* Parses each argument, which has one character for each token. *)
let parse text =
  let at = ref 0 in
  let next lexbuf =
    incr at;
    lexbuf.Lexing.lex_curr_p <- { lexbuf.Lexing.lex_curr_p with Lexing.pos_cnum = !at };
    if !at > String.length text then Trees.EOF else
    match text.[!at - 1] with
    | 'i' -> IF | 'e' -> ELSE | ':' -> COLON | ';' -> SEMI | ',' -> COMMA | '+' -> PLUS | '*' -> STAR
    | '^' -> HAT | '-' -> MINUS | '!' -> BANG | '(' -> LPAREN | ')' -> RPAREN
    | digit -> DIGIT (Char.code digit - Char.code '0') in
  try Trees.start next (Lexing.from_string "") with Trees.Error -> "error"

let () = Array.iteri (fun i text -> if i > 0 then print_endline (parse text)) Sys.argv
