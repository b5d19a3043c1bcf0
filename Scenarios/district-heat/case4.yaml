format_version: 1
kind: local
name: District heat, case 4
description: Electricity that is very dear at the evening peak.
extends: base.yaml

grids:
  substation: {buy_price_per_mwh: price_extreme_peak, sell_price_per_mwh: price_extreme_peak}
series:
  price_flat: null
  price_extreme_peak: {file: profiles.csv}
