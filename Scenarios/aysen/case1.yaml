extends: base.yaml
name: Aysén 1, no caps
description: Electricity, heat and hydrogen are planned together, with the candidates of the paper's Table 2.

carriers:
  district_heat: {}
  hydrogen: {}

templates:
  village:
    technologies: &electric {heat_pump: {}, heater: {}}
    groups:
      electric_homes: &electric_homes
        members: [heat_pump, heater]
        follows: [space_heating, water_heating]
        network: {capital_cost_per_km: 62000, lifetime_years: 40}
  town:
    technologies:
      <<: *electric
      hydrogen_boiler: {}
      district_heat_pump: {}
      district_boiler: {}
      gas_chp: {}
      hydrogen_chp: {}
      substations: {}
    groups:
      electric_homes: *electric_homes
      hydrogen_homes:
        members: [hydrogen_boiler]
        follows: [space_heating, water_heating]
        network: {capital_cost_per_km: 154000, lifetime_years: 50}
      district_homes:
        members: [substations]
        follows: [space_heating, water_heating]
        network: {capital_cost_per_km: 768000, lifetime_years: 50}

sites:
  puerto_aysen:
    technologies: {electrolyser: {}, hydrogen_store: {}}
  baguales:
    technologies: {electrolyser: {}, hydrogen_store: {}} # assumed, as a hydrogen pipe starts here

links:
  heat_main: {carrier: district_heat, from: puerto_aysen, to: chacabuco, length_km: 15, capital_cost_per_kw_km: 7.77, lifetime_years: 50}
  hydrogen_main_west: {carrier: hydrogen, from: puerto_aysen, to: chacabuco, length_km: 15, capital_cost_per_kw_km: 4.06, lifetime_years: 50}
  hydrogen_main_east: {carrier: hydrogen, from: baguales, to: tehuelche, length_km: 7, capital_cost_per_kw_km: 4.06, lifetime_years: 50}

series:
  temperature_c: {file: profiles.csv}
