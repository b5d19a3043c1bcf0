# Source: the input files of Stevanato et al. (2020), Applied Sciences 10, 7445. Every asset stands for the project's 20 years.
format_version: 1

fuels:
  diesel: {unit: L, price_per_unit: 1, energy_mj_per_unit: 35.424, co2_kg_per_gj: 74.1} # CO₂ assumed
  lpg: {unit: L of gas, price_per_unit: 0.00202, energy_mj_per_unit: 0.03672, co2_kg_per_gj: 63.1} # CO₂ assumed

technologies:
  genset:
    color: '#882255'
    outputs: {electricity: 1}
    fuel: diesel
    efficiency: 0.3
    capital_cost_per_kw: 200
    fixed_cost_share: 0.1
    lifetime_years: 20
  pv:
    color: '#DDCC77'
    outputs: {electricity: 0.986} # after the inverter
    series: pv
    peak_output_share: 1.3
    renewable: true
    capital_cost_per_kw: 2000
    fixed_cost_share: 0.02
    lifetime_years: 20
  battery:
    color: '#44AA99'
    storage: {carrier: electricity, hours: 5, charge_efficiency: 0.95, discharge_efficiency: 0.95, min_level: 0.2, start_level: 1, capital_cost_per_kwh: 550}
    fixed_cost_share: 0.02
    lifetime_years: 20
  boiler:
    color: '#CC6677'
    outputs: {hot_water: 1}
    fuel: lpg
    efficiency: 0.87
    capital_cost_per_kw: 100
    fixed_cost_share: 0.015
    lifetime_years: 20
  heater:
    color: '#332288'
    inputs: {electricity: 1}
    outputs: {hot_water: 1}
    capital_cost_per_kw: 100
    fixed_cost_share: 0.015
    lifetime_years: 20
  collector:
    color: '#999933'
    outputs: {tank_heat: 1}
    series: collector
    peak_output_share: 1.3
    min_output_share: 1 # all its heat enters the tank
    renewable: true
    capital_cost_per_kw: 420
    fixed_cost_share: 0.015
    lifetime_years: 20
  tank:
    color: '#88CCEE'
    storage:
      carrier: hot_water
      charge_carrier: tank_heat
      hours: 2.5
      charge_hours: 0
      loss_per_hour: 0.0582637378 # the authors keep 0.999 a minute, which is far leakier than an insulated tank
      min_level: 0.2
      start_level: 1
      capital_cost_per_kwh: 36
    fixed_cost_share: 0.015
    lifetime_years: 20
