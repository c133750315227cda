states: [new, well, ill, chronic]
initial: new
transitions:
  new: {well: [0.5, 0.75], chronic: rest}
  well: {well: rest, ill: [0.1, 0.3]}
  ill: {well: [0.4, 0.5], ill: rest}
  chronic: absorbing
outcomes:
  ill: {long_run: {ill: 1, chronic: 1}}
  balance: {per_cycle: {new: -5, well: 3, ill: -1, chronic: 1}}
