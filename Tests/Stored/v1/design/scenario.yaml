format_version: 1
kind: local
time:
  hours: 24
carriers:
  power: {}
templates:
  hut:
    demands:
      lights:
        carrier: power
        series: load
    technologies:
      genset:
        outputs:
          power: 1
        fixed_cost_per_kw_year: 1
sites:
  camp:
    template: hut
series:
  load:
    file: series-30min.csv
    column: s1_load
    step_minutes: 30
name: design
