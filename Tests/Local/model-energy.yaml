# PyPSA's "model.energy" example, with its yearly costs. Its series come through --profiles.
format_version: 1
kind: local
time: {step_minutes: 180}
tables: {step_minutes: 180}
carriers: {power: {}, hydrogen: {}}
demands:
  load: {carrier: power, series: demand_mw, lost_load_cost_per_mwh: 2000}
series: {demand_mw: {}, wind: {}, solar: {}}
technologies:
  wind: {outputs: {power: 1}, series: wind, fixed_cost_per_kw_year: 101.6441233}
  solar: {outputs: {power: 1}, series: solar, fixed_cost_per_kw_year: 51.3468298}
  battery:
    storage: {carrier: power, hours: 3, charge_efficiency: 0.96, discharge_efficiency: 0.96}
    fixed_cost_per_kw_year: 63.3617536
  electrolyser: {inputs: {power: 1}, outputs: {hydrogen: 0.6217}, fixed_cost_per_kw_year: 188.7157758}
  turbine: {inputs: {hydrogen: 1}, outputs: {power: 0.41}, fixed_cost_per_kw_year: 116.3870014}
  cavern:
    storage: {carrier: hydrogen, fixed_cost_per_kwh_year: 0.14831893}
