# Source: Wouters, Fraga and James, Tables 2 to 4 and section 4. Sizes are in MW, so 0.005 is 5 kW.
# The carriers keep energy apart by its origin: see base.yaml.
format_version: 1

fuels:
  gas: {unit: kWh, price_per_unit: 0.128, energy_mj_per_unit: 3.6, co2_kg_per_gj: 60}

technologies:
  gas_heater:
    color: '#882255'
    outputs: {heat: 1}
    fuel: gas
    efficiency: 0.75
    capital_cost_per_kw: 100
    variable_cost_per_mwh: 10
    lifetime_years: 20
    min_new_mw: 0.005
    potential_mw: 0.035
  air_conditioner:
    color: '#88CCEE'
    inputs: {electricity: 0.3333333333}
    outputs: {cooling: 1}
    capital_cost_per_kw: 300
    variable_cost_per_mwh: 10
    lifetime_years: 20
    min_new_mw: 0.0015
    potential_mw: 0.03
  boiler:
    color: '#CC6677'
    outputs: {hot_water: 1}
    fuel: gas
    efficiency: 0.85
    capital_cost_per_kw: 150
    variable_cost_per_mwh: 10
    lifetime_years: 20
    min_new_mw: 0.005
    potential_mw: 0.035
    excludes: [gas_heater]
  chp:
    color: '#EE7733'
    outputs: {own_power: 1, chp_heat: 2.7}
    fuel: gas
    efficiency: 0.25
    capital_cost_per_kw: 3100
    variable_cost_per_mwh: 15
    lifetime_years: 20
    min_new_mw: 0.001
    potential_mw: 0.02
    excludes: [gas_heater, boiler]
  absorption_chiller:
    color: '#332288'
    inputs: {chp_heat: 1.4285714286, electricity: 0.05} # a COP of 0.7; its use of electricity is assumed
    outputs: {chilled_water: 1}
    capital_cost_per_kw: 540
    variable_cost_per_mwh: 15
    lifetime_years: 20
    min_new_mw: 0.0015
    potential_mw: 0.02
    excludes: [air_conditioner]
    requires: [chp]
  heat_store:
    color: '#AA4499'
    storage: {carrier: heat, charge_carrier: hot_water, hours: 1, loss_per_hour: 0.1, capital_cost_per_kwh: 30}
    variable_cost_per_mwh: 1.5
    lifetime_years: 20
    min_new_mw: 0.00015
    potential_mw: 0.05
    excludes: [gas_heater]
  cold_store:
    color: '#0077BB'
    storage: {carrier: cooling, charge_carrier: chilled_water, hours: 1, loss_per_hour: 0.1, capital_cost_per_kwh: 60}
    variable_cost_per_mwh: 1.5
    lifetime_years: 20
    min_new_mw: 0.00015
    potential_mw: 0.05
  pv:
    color: '#DDCC77'
    outputs: {solar_power: 1}
    series: irradiance_kw_per_m2
    availability: 0.8 # 12 % efficient, and rated at 0.15 kW per m²
    renewable: true
    capital_cost_per_kw: 2000
    fixed_cost_per_kw_year: 15
    variable_cost_per_mwh: 10
    lifetime_years: 20
    potential_mw: 0.01
  wind_turbine:
    color: '#44AA99'
    outputs: {own_power: 1}
    series: wind_m_per_s
    power_curve: {cut_in_m_per_s: 3, rated_m_per_s: 11, cut_out_m_per_s: 25, exponent: 2}
    renewable: true
    capital_cost_per_kw: 3500
    fixed_cost_per_kw_year: 72
    variable_cost_per_mwh: 10
    lifetime_years: 20
    potential_mw: 0.0015
    all_or_nothing: true
  battery:
    color: '#117733'
    storage:
      carrier: electricity
      charge_carrier: own_power
      hours: 4 # assumed
      charge_efficiency: 0.9
      discharge_efficiency: 0.85
      loss_per_hour: 0.001
      min_level: 0.7
      capital_cost_per_kwh: 300
      fixed_cost_per_kwh_year: 2.5
    capital_cost_per_kw: 350 # its charge controller
    variable_cost_per_mwh: 10
    lifetime_years: 5
    min_new_mw: 0.00025
    potential_mw: 0.025
  dump_load:
    color: '#BBBBBB'
    inputs: {own_power: 1}
    capital_cost_per_kw: 150
    lifetime_years: 20
    potential_mw: 0.02
    requires: [microgrid]
