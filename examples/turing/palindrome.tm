// Accepts the palindromes over a and b, in linear space: it copies the word to its second tape,
// and then reads the word forwards and the copy backwards.
name: Palindrome
init: copy
accept: yes

copy,a,_
copy,a,a,>,>
copy,b,_
copy,b,b,>,>
copy,_,_
rewind,_,_,<,-

rewind,a,_
rewind,a,_,<,-
rewind,b,_
rewind,b,_,<,-
rewind,_,_
compare,_,_,>,<

compare,a,a
compare,a,a,>,<
compare,b,b
compare,b,b,>,<
compare,_,_
yes,_,_,-,-
