// Accepts the words with as many a's as b's, in logarithmic space.
// The first tape is only read. The second holds a's minus b's in two's complement, lowest bit
// first after a # mark, and ends in P (all further bits are 0) or N (all further bits are 1).
name: Balanced
init: start
accept: yes

start,a,_
sign,a,#,-,>
start,b,_
sign,b,#,-,>
start,_,_
yes,_,_,-,-
sign,a,_
back,a,P,-,<
sign,b,_
back,b,P,-,<

// Add one for an a.
work,a,0
done,a,1,-,<
work,a,1
work,a,0,-,>
work,a,P
plus,a,1,-,>
work,a,N
done,a,P,-,<
plus,a,_
done,a,P,-,<

// Subtract one for a b.
work,b,1
done,b,0,-,<
work,b,0
work,b,1,-,>
work,b,N
minus,b,0,-,>
work,b,P
done,b,N,-,<
minus,b,_
done,b,N,-,<

// Return to the mark, and go on with the next letter.
done,a,0
done,a,0,-,<
done,a,1
done,a,1,-,<
done,b,0
done,b,0,-,<
done,b,1
done,b,1,-,<
done,a,#
work,a,#,>,>
done,b,#
work,b,#,>,>
back,a,#
work,a,#,-,>
back,b,#
work,b,#,-,>

// At the end of the word, the count must be zero.
work,_,0
work,_,0,-,>
work,_,P
yes,_,P,-,-
