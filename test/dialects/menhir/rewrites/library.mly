%token IF ELSE X LP RP COMMA SEMI
%start <unit> main
%type <unit list> list(stmt)
%type <unit> stmt
%%
main: stmt* SEMI { () }

stmt:
  | X { () }
  | IF s = stmt e = preceded(ELSE, stmt)? { ignore (s, e) }
  | LP xs = separated_list(COMMA, stmt) RP { ignore xs }
