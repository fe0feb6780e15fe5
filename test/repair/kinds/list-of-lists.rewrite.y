/* A list of lists can be cut anywhere. */
%token WORD IMAGE
%%
page: page_no_words block | page_no_words ;
page_no_words: %empty | page block_image ;
block: words ;
block_image: IMAGE ;
words: WORD | words WORD ;
