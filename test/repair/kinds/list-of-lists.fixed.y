/* A list of lists can be cut anywhere. */
%token WORD IMAGE
%%
page: page_closed block | page_closed ;
page_closed: %empty | page block_image ;
block: words ;
block_image: IMAGE ;
words: WORD | words WORD ;
