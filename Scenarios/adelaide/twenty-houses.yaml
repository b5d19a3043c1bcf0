extends: ten-houses.yaml
name: Adelaide, twenty houses
description: Scenario 6 with four blocks of five houses, in an assumed layout.

sites:
  h11: {template: house, demand_factor: 0.8, x_m: -22, y_m: -55}
  h12: {template: house, demand_factor: 0.9, x_m: 0, y_m: -75}
  h13: {template: house, demand_factor: 1.0, x_m: -22, y_m: -95}
  h14: {template: house, demand_factor: 1.1, x_m: 20, y_m: -75}
  h15: {template: house, demand_factor: 1.2, x_m: 40, y_m: -75}
  h16: {template: house, demand_factor: 0.8, x_m: 92, y_m: -95}
  h17: {template: house, demand_factor: 0.9, x_m: 70, y_m: -115}
  h18: {template: house, demand_factor: 1.0, x_m: 92, y_m: -135}
  h19: {template: house, demand_factor: 1.1, x_m: 50, y_m: -115}
  h20: {template: house, demand_factor: 1.2, x_m: 30, y_m: -110}
