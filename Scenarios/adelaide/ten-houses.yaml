extends: scenario6.yaml
name: Adelaide, ten houses
description: Scenario 6 with a second block of five houses. The paper does not give its layout, so this one is assumed.
gap: 0.01

# Assumed: a pipe joins only neighbours, and a longer way passes the houses between.
pipes:
  heat_pipe: {max_length_m: 40}
  cold_pipe: {max_length_m: 40}

sites:
  h6: {template: house, demand_factor: 0.8, x_m: 92, y_m: -20}
  h7: {template: house, demand_factor: 0.9, x_m: 70, y_m: -40}
  h8: {template: house, demand_factor: 1.0, x_m: 92, y_m: -60}
  h9: {template: house, demand_factor: 1.1, x_m: 50, y_m: -40}
  h10: {template: house, demand_factor: 1.2, x_m: 30, y_m: -35}
