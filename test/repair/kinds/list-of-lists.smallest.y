/* A list of lists can be cut anywhere. */
%token WORD IMAGE
%precedence BELOW_WORD
%precedence WORD
%%
page: %empty | page block ;
block: words %prec BELOW_WORD | IMAGE ;
words: WORD | words WORD ;
