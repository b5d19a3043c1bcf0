extends: base.yaml
name: Adelaide 2, own generation
description: Each house may have any generator, store and thermal unit, but shares nothing.

# Only solar power earns the tariff, only a house's own power charges its battery or is shared,
# and only a CHP unit's heat drives a chiller or enters a pipe.
carriers:
  solar_power: {feeds: [own_power]}
  own_power: {feeds: [electricity]}
  chp_heat: {feeds: [hot_water]}
  hot_water: {feeds: [heat]}
  chilled_water: {feeds: [cooling]}

templates:
  house:
    grids:
      feed_in: {carrier: solar_power, sell_price_per_mwh: 60, max_sale_mwh_per_day: 0.045, meter: main}
      export: {carrier: own_power, sell_price_per_mwh: 0, meter: main}
    technologies:
      boiler: {}
      chp: {}
      absorption_chiller: {}
      heat_store: {}
      cold_store: {}
      pv: {}
      wind_turbine: {}
      battery: {}

series:
  irradiance_kw_per_m2: {file: profiles.csv}
  wind_m_per_s: {file: profiles.csv}
