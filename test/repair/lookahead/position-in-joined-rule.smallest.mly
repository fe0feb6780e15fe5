%token TAG BAR TYPE CASE END TO NUM EOF
%start <unit> main
%%
main: item EOF {}
item: NUM {} | TYPE tags { ignore $loc } | CASE arms END { ignore $sloc }
item_then_bar_arms:
  | num = NUM bar = BAR x = arms { ((), (), x, $endpos(num), $startpos(bar), $endpos(bar), $startpos(x)) }
  | CASE arms end1 = END bar = BAR x = arms { ((ignore ($startpos, $endpos(end1))), (), x, $endpos(end1), $startpos(bar), $endpos(bar), $startpos(x)) }
  | TYPE parts = tags_then_bar_arms { let (_, x, x1, stop, start, stop1, start1) = parts in
                                      ((ignore ($startpos, stop)), x, x1, stop, start, stop1, start1) }
tags: TAG BAR tags {} | TAG {}
tags_then_bar_arms:
  | TAG BAR parts = tags_then_bar_arms { let (_, x, x1, stop, start, stop1, start1) = parts in
                                         ((), x, x1, stop, start, stop1, start1) }
  | tag = TAG bar = BAR x = arms { ((), (), x, $endpos(tag), $startpos(bar), $endpos(bar), $startpos(x)) }
arms: TAG TO body_then_bar_arms { () } | TAG TO body {}
body: item { ignore $loc }
body_then_bar_arms: parts = item_then_bar_arms { let (_, x, x1, stop, start, stop1, start1) = parts in
                                                 ((ignore ($startpos, stop)), x, x1, stop, start, stop1, start1) }
