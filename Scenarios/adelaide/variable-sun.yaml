extends: scenario6.yaml
name: Adelaide 6, with dull and bright days
description: Each season's sun is the mean of three output levels, weighted by their days, as in the paper's section 5.5.

# The paper shows its levels only as a figure, so these are assumed. 'apart: true' runs a day for each level.
typical_days:
  winter:
    output_levels:
      series: irradiance_kw_per_m2
      levels: {dull: {days: 30, factor: 0.4}, fair: {days: 37, factor: 1}, bright: {days: 25, factor: 1.3}}
  summer:
    output_levels:
      series: irradiance_kw_per_m2
      levels: {dull: {days: 10, factor: 0.5}, fair: {days: 30, factor: 1}, bright: {days: 50, factor: 1.3}}
  mid-season:
    output_levels:
      series: irradiance_kw_per_m2
      levels: {dull: {days: 43, factor: 0.45}, fair: {days: 70, factor: 1}, bright: {days: 70, factor: 1.3}}
