initial: alive
discount: 0.04
transitions:
  alive: {alive: [0.5, 0.8], dead: rest}
  dead: absorbing
outcomes:
  cost: {per_cycle: {alive: 100}}
  life: {per_cycle: {alive: 1}, discount: 0.015}
  cost_per_year: {ratio: [cost, life]}
