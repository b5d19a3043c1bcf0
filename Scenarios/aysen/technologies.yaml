# Source: Carvallo et al. (2023), Tables 4, 6 and 7. Heat technologies are sized on their heat.
# Assumed: every power factor and ramp, and what is marked so.
format_version: 1

fuels:
  firewood: {unit: m3, price_per_unit: 24, energy_mj_per_unit: 4608}
  lpg: {unit: kg, price_per_unit: 1.25, energy_mj_per_unit: 52.56, co2_kg_per_gj: 58.98}
  lng: {unit: MWh, price_per_unit: 80, energy_mj_per_unit: 3600, co2_kg_per_gj: 111.11}

technologies:
  diesel:
    color: '#222222'
    outputs: {electricity: 1}
    variable_cost_per_mwh: 120
    emissions_t_per_mwh: {co2: 0.84}
    ramp_share_per_hour: 0.6
    power_factor: 0.8
  wind:
    color: '#44AA99'
    outputs: {electricity: 1}
    series: wind
    renewable: true
    capital_cost_per_kw: 1900
    lifetime_years: 25
    power_factor: 0.95
  solar:
    color: '#DDCC77'
    outputs: {electricity: 1}
    series: sun
    renewable: true
    capital_cost_per_kw: 1000
    lifetime_years: 25
    power_factor: 0.95
  run_of_river:
    color: '#88CCEE'
    outputs: {electricity: 1}
    series: river
    renewable: true
    capital_cost_per_kw: 3000
    variable_cost_per_mwh: 0.1
    lifetime_years: 40
    power_factor: 0.9
  dam:
    color: '#332288'
    outputs: {electricity: 1}
    daily_capacity_factor: dam
    renewable: true
    capital_cost_per_kw: 3200
    lifetime_years: 40
    power_factor: 0.9
  battery_2h: &battery
    color: '#117733'
    storage: {carrier: electricity, hours: 2, charge_efficiency: 0.9, capital_cost_per_kwh: 550} # efficiency assumed
    lifetime_years: 15
    power_factor: 1
  battery_4h:
    <<: *battery
    color: '#999933'
    storage: {carrier: electricity, hours: 4, charge_efficiency: 0.9, capital_cost_per_kwh: 550}
  electrolyser:
    color: '#0077BB'
    inputs: {electricity: 1}
    outputs: {hydrogen: 0.65}
    capital_cost_per_kw: 1000
    lifetime_years: 20
  hydrogen_store:
    color: '#99DDFF'
    storage: {carrier: hydrogen, hours: 2000, charge_efficiency: 0.9, seasonal: true, start_level: 0} # hours assumed
    capital_cost_per_kw: 1900
    lifetime_years: 30
  stove:
    color: '#663333'
    outputs: {heat: 1}
    fuel: firewood
    efficiency: 1 # from case 0's particulates and cost
    renewable: true
    emissions_t_per_mwh: {pm: 0.004671875}
  lpg_boiler:
    color: '#882255'
    outputs: {heat: 1}
    fuel: lpg
    efficiency: 0.95 # from case 0's cost
  heat_pump:
    color: '#EE7733'
    inputs: {electricity: 1}
    outputs: {heat: 1}
    cop: &cop {temperature: temperature_c, curve: {-10: 2, 5: 2.8, 20: 4}} # assumed within the paper's range
    capital_cost_per_kw: 1037
    lifetime_years: 20
  heater:
    color: '#FFAABB'
    inputs: {electricity: 1.1111111111}
    outputs: {heat: 1}
    capital_cost_per_kw: 245
    lifetime_years: 15
  hydrogen_boiler:
    color: '#AA4499'
    inputs: {hydrogen: 1.1111111111}
    outputs: {heat: 1}
    capital_cost_per_kw: 97
    lifetime_years: 20
  district_heat_pump:
    color: '#BBCC33'
    inputs: {electricity: 1}
    outputs: {district_heat: 1}
    cop: *cop
    capital_cost_per_kw: 680
    lifetime_years: 20
  district_boiler:
    color: '#225555'
    inputs: {hydrogen: 1.1111111111}
    outputs: {district_heat: 1}
    capital_cost_per_kw: 105
    lifetime_years: 20
  gas_chp:
    color: '#CC6677'
    outputs: {district_heat: 1, electricity: 2}
    fuel: lng
    efficiency: 0.3
    blend: {carrier: hydrogen, max_share: 0.2, heating_value_ratio: 0.32} # assumed
    availability: 0.95 # assumed
    ramp_share_per_hour: 0.5
    capital_cost_per_kw: 1050
    lifetime_years: 30
    power_factor: 0.85
  hydrogen_chp:
    color: '#777777'
    inputs: {hydrogen: 3.3333333333}
    outputs: {district_heat: 1, electricity: 2}
    availability: 0.95 # assumed
    ramp_share_per_hour: 0.5
    capital_cost_per_kw: 1050
    lifetime_years: 30
    power_factor: 0.85
  substations:
    color: '#BBBBBB'
    inputs: {district_heat: 1}
    outputs: {heat: 1}
