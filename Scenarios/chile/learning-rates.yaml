format_version: 1
kind: sweep
name: Chile learning rates
description: RE260 with the learning rates of wind, PV and CSP varied, in 200 runs.
scenario: re260.yaml

design:
  method: latin-hypercube
  samples: 200

# Assumed ranges, around the paper's 10, 15 and 11 %.
parameters:
  wind_learning:
    key: technologies.wind.learning.rate
    distribution: triangular
    min: 0.04
    mode: 0.10
    max: 0.18
  pv_learning:
    key: technologies.solar_pv.learning.rate
    distribution: triangular
    min: 0.08
    mode: 0.15
    max: 0.25
  csp_learning:
    key: technologies.csp.learning.rate
    distribution: triangular
    min: 0.04
    mode: 0.11
    max: 0.20

metrics: [lcoe_per_mwh, total_cost, cumulative_investment, csp_capacity_mw]
