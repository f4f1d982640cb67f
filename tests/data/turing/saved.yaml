name: ends in a comma
source code: |
  # Every idiom of the format. It turns a's into b's, and accepts a word that ends in a comma.
  input: aa#0,
  blank: " "
  start state: init
  synonyms:
    no: {R: reject}
  table:
    init: &letters
      a   : {write: b, R}
      [0,'#', +]: {R: init}
      ',': {R: 1}
      ' ': no
    1:
      <<: *letters
      a: {write: b, R: init}
      ' ': {L: q_accept}
    q_accept: {}
    reject: ~
positions:
  init: {x: 100, y: 250.5, fixed: false}
editor contents: |
  table: [not yet loaded
