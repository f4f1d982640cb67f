// Adds 1 to a binary number: go to its last digit, and carry to the left.
name: Increment
init: right
accept: done

right,0
right,0,>

right,1
right,1,>

right,_
carry,_,<

carry,1
carry,0,<

carry,0
done,1,-

carry,_
done,1,-
