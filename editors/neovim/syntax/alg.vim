if exists("b:current_syntax")
  finish
endif

syntax keyword algKeyword and break continue else fn for if in let not or return var while
syntax match algKeyword /\<\(enum\|ring\|struct\|test\|type\|use\)\ze\s\+\(\K\|"\)/
syntax match algKeyword /\.\@1<!\<\(try\ze\s*{\|match\ze\s\+\(\k\|[(["]\)\)/
syntax keyword algConstant true false none I
syntax match algType /\<\u\k*/
syntax match algNumber /\<\(0x[0-9a-fA-F_]\+\|0[ob][0-7_]\+\|\d[0-9_]*\(\.\d[0-9_]*\)\=\)\>/
syntax match algComment /#.*/
syntax region algString start=/"/ end=/"/ oneline contains=algValue,algEscape
syntax region algValue matchgroup=Special start=/{/ end=/}/ oneline contained contains=TOP
syntax match algEscape /\\[ntr"\\]\|{{\|}}/ contained

highlight default link algKeyword Keyword
highlight default link algConstant Constant
highlight default link algType Type
highlight default link algNumber Number
highlight default link algComment Comment
highlight default link algString String
highlight default link algEscape SpecialChar

let b:current_syntax = "alg"
