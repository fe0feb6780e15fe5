%token IF ELSE X LP RP COMMA SEMI
%start <unit> main
%type <unit list> list(stmt_closed)
%type <unit> stmt stmt_closed
%%
main: stmt_closed* SEMI { () }

stmt:
  | X { () }
  | IF s = stmt e = preceded(ELSE, stmt_closed)? { ignore (s, e) }
  | LP xs = loption(copy_9) RP { ignore xs }

stmt_closed:
  | X { () }
  | LP xs = loption(copy_9) RP { ignore xs }

copy_9:
  | x = stmt_closed { [x] }
  | x = stmt COMMA xs = copy_9 { x :: xs }
