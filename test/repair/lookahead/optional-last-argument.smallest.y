/* An optional last argument looks like the start of the next entry: one more token decides. */
%token TEXT MODE AREA
%%
entries: %empty | entries_then_word '=' word | entries entry ;
entries_then_word: word | entries_then_word '=' word word | entries entry_then_word ;
entry: MODE | MODE word | AREA word | AREA word word ;
entry_then_word: MODE word | MODE word word | AREA word word | AREA word word word ;
word: TEXT ;
