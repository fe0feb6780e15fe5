/* The matched/unmatched idiom, but the loop was left out of it. */
%token WHEN OTHERWISE LOOP GO
%nonassoc BELOW_OTHERWISE
%nonassoc OTHERWISE
%%
step: paired %prec BELOW_OTHERWISE | unpaired ;
lead: WHEN paired OTHERWISE ;
paired: lead paired | plain ;
unpaired: WHEN step | lead unpaired ;
plain: GO | LOOP step ;
