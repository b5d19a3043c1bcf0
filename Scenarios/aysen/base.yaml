# The Aysén system as it stands, after Carvallo et al. (2023): Table 1's plant, Table 3's demand, and nine scenarios of
# rain and wind. The paper gives no hourly profiles or line data, so these are ours:
# - profiles.csv has one day for each month. Its demands have a mean of 1. Space heat is 18 °C less the temperature, whose
#   mean is 8 °C. The shapes of all its columns, and the capacity factors of wind (0.4) and sun (0.14), are assumed.
# - The level of its two hydro columns is calibrated, to within about 3 % of case 0's 5,280 MWh of diesel, and to nothing else.
# - Each zone's heat is split as in case 0: 598,475 MWh of space heat to 78,981 MWh of hot water.
# - Assumed: the lines' lengths, impedances, capacities and reinforcements, the voltage band, the power factor of demand,
#   the factors of each outcome, the cost of lost load, where the diesel plant stands, and the positions on the map.
format_version: 1
kind: local
catalogue: technologies.yaml
discount_rate: 0.1
gap: 0.01

time: {hours: 288}
tables: {step_minutes: 60}
typical_days:
  January: {day: 1, weight: 31}
  February: {day: 2, weight: 28}
  March: {day: 3, weight: 31}
  April: {day: 4, weight: 30}
  May: {day: 5, weight: 31}
  June: {day: 6, weight: 30}
  July: {day: 7, weight: 31}
  August: {day: 8, weight: 31}
  September: {day: 9, weight: 30}
  October: {day: 10, weight: 31}
  November: {day: 11, weight: 30}
  December: {day: 12, weight: 31}

uncertainties:
  rain:
    outcomes:
      wet: {probability: 0.6, factors: {river: 1.08, dam: 1.08}}
      normal: {probability: 0.3, factors: {river: 0.93, dam: 0.93}}
      dry: {probability: 0.1, factors: {river: 0.73, dam: 0.73}}
  wind:
    outcomes:
      windy: {probability: 0.029412, factors: {wind: 1.15}}
      breezy: {probability: 0.882353}
      calm: {probability: 0.088235, factors: {wind: 0.85}}

carriers:
  electricity: {}
  heat: {}

power_flow:
  carrier: electricity
  voltage_kv: 33
  min_voltage: 0.93
  max_voltage: 1.07
  lines:
    chacabuco-puerto_aysen: &line
      from: chacabuco
      to: puerto_aysen
      length_km: 15
      resistance_ohm_per_km: 0.2
      reactance_ohm_per_km: 0.35
      capacity_mva: 20
      reinforcement: &circuit {capital_cost_per_kw_km: 3.1, lifetime_years: 40}
    puerto_aysen-baguales: {<<: *line, from: puerto_aysen, to: baguales, length_km: 55}
    baguales-tehuelche: {<<: *line, from: baguales, to: tehuelche, length_km: 7, reinforcement: {<<: *circuit, circuits: 4}}
    tehuelche-lago_atravesado: {<<: *line, from: tehuelche, to: lago_atravesado, length_km: 22, reinforcement: {<<: *circuit, circuits: 4}}
    tehuelche-monreal: {<<: *line, from: tehuelche, to: monreal, length_km: 40, reinforcement: {<<: *circuit, circuits: 4}}
    baguales-villa_ortega: {<<: *line, from: baguales, to: villa_ortega, length_km: 30}
    villa_ortega-manihuales: {<<: *line, from: villa_ortega, to: manihuales, length_km: 45}
    villa_ortega-nirehuao: {<<: *line, from: villa_ortega, to: nirehuao, length_km: 30}

templates:
  village: &village
    demands:
      power: {carrier: electricity, series: electricity, power_factor: 0.95, lost_load_cost_per_mwh: 10000}
      space_heating: {carrier: heat, series: space_heat, lost_load_cost_per_mwh: 10000}
      water_heating: {carrier: heat, series: hot_water, lost_load_cost_per_mwh: 10000}
    technologies:
      stove: {}
      lpg_boiler: {}
    groups:
      wood_homes: {members: [stove], follows: [space_heating]}
      lpg_homes: {members: [lpg_boiler], follows: [water_heating]}
  town: *village

sites:
  chacabuco:
    template: town
    x_m: -61000
    y_m: 7000
    street_km: 30
    demands: {power: {demand_mw: 2.463}, space_heating: {demand_mw: 10.843}, water_heating: {demand_mw: 1.431}}
    technologies:
      diesel: {existing_mw: 6, potential_mw: 6}
      solar: {}
  puerto_aysen:
    template: town
    x_m: -48000
    y_m: 16000
    street_km: 60
    demands: {power: {demand_mw: 2.8535}, space_heating: {demand_mw: 12.555}, water_heating: {demand_mw: 1.6568}}
    technologies:
      diesel: {existing_mw: 4, potential_mw: 4}
      run_of_river: {existing_mw: 9.8, potential_mw: 9.8} # with San Víctor
      wind: {}
      battery_2h: {}
      battery_4h: {}
  baguales:
    x_m: -2000
    y_m: 8000
    technologies:
      wind: {existing_mw: 3.78}
      battery_2h: {}
      battery_4h: {}
  tehuelche:
    template: town
    x_m: 2000
    y_m: -3000
    street_km: 90
    demands: {power: {demand_mw: 9.8969}, space_heating: {demand_mw: 43.544}, water_heating: {demand_mw: 5.7465}}
    technologies:
      diesel: {existing_mw: 21.3, potential_mw: 21.3}
      solar: {}
  lago_atravesado:
    x_m: -16000
    y_m: -14000
    technologies:
      dam: {existing_mw: 11}
  monreal:
    x_m: 4000
    y_m: -36000
    technologies:
      run_of_river: {existing_mw: 3}
  villa_ortega: {x_m: 7000, y_m: 26000}
  manihuales:
    template: village
    x_m: -8000
    y_m: 48000
    street_km: 15
    demands: {power: {demand_mw: 0.271}, space_heating: {demand_mw: 1.2033}, water_heating: {demand_mw: 0.1588}}
    technologies:
      diesel: {existing_mw: 1, potential_mw: 1}
  nirehuao:
    template: village
    x_m: 29000
    y_m: 37000
    street_km: 6
    demands: {power: {demand_mw: 0.039612}, space_heating: {demand_mw: 0.17446}, water_heating: {demand_mw: 0.023024}}

series:
  electricity: {file: profiles.csv}
  space_heat: {file: profiles.csv}
  hot_water: {file: profiles.csv}
  river: {file: profiles.csv}
  dam: {file: profiles.csv}
  wind: {file: profiles.csv}
  sun: {file: profiles.csv}
