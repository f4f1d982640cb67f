# Doubles a number in unary, in the format of turingmachine.io.
input: '111'
blank: ' '
start state: next
table:
  # Cross out a 1, and put a y at the far end.
  next:
    1: {write: x, R: append}
    ' ': {L: tidy}
  append:
    [1, y]: R
    ' ': {write: y, L: back}
  back:
    [1, y]: L
    x: {R: more}
  more:
    1: {write: x, R: append}
    y: {R: end}
  end:
    y: R
    ' ': {L: tidy}
  tidy:
    [x, y]: {write: 1, L}
    ' ': {R: done}
  done:
