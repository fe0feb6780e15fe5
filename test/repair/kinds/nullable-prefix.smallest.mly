/* Unambiguous, but an optional prefix forces a decision too early. */
%token ID MUT COLON EQ EOF
%start <unit> main
%%
main: item EOF { () }
item:
  | ioption(MUT) ID COLON ID { () }
  | ID EQ ID { () }
