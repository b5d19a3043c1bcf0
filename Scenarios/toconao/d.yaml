extends: solar.yaml
name: Toconao d, multi-energy
description: The microgrid, with solar collectors and heaters that fill tanks, and LPG boilers behind them.

carriers:
  hot_water: {dumping: true}
  tank_heat: {}

technologies:
  battery: {replacement_years: [20]} # the authors charge this in d alone

templates:
  user_class:
    technologies:
      collector: {}
      heater: {outputs: {hot_water: null, tank_heat: 1}}
      tank: {}
      boiler: {}

series:
  collector:
    generator:
      monthly: [0.266, 0.246, 0.289, 0.267, 0.245, 0.229, 0.234, 0.274, 0.285, 0.292, 0.285, 0.271]
      daily: [0, 0, 0, 0, 0, 0, 0.01, 0.08, 0.31, 0.52, 0.7, 0.83, 0.89, 0.88, 0.8, 0.65, 0.45, 0.22, 0.03, 0, 0, 0, 0, 0]
      noise: {sd: 0.08, autocorrelation: 0.9, stream: sun}
    max: 1
