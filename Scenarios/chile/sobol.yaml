format_version: 1
kind: sweep
name: Chile Sobol indices
description: Which of four uncertain inputs explains the spread of RE260's costs, in 768 runs.
scenario: re260.yaml

design:
  method: sobol
  samples: 128

# Assumed ranges.
parameters:
  discount_rate:
    key: discount_rate
    distribution: normal
    mean: 0.07
    sd: 0.01
    min: 0.04
    max: 0.10
  pv_learning:
    key: technologies.solar_pv.learning.rate
    distribution: uniform
    min: 0.08
    max: 0.22
  csp_learning:
    key: technologies.csp.learning.rate
    distribution: uniform
    min: 0.05
    max: 0.17
  fossil_prices:
    key: [fuels.coal.price_per_unit, fuels.gas.price_per_unit, fuels.oil.price_per_unit]
    factor: true
    distribution: log-normal
    mean: 1
    sd: 0.25

metrics: [lcoe_per_mwh, total_cost, cumulative_investment]
