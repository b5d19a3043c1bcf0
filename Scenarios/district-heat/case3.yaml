format_version: 1
kind: local
name: District heat, case 3
description: Electricity that is cheap at the evening peak.
extends: base.yaml

grids:
  substation: {buy_price_per_mwh: price_low_peak, sell_price_per_mwh: price_low_peak}
series:
  price_flat: null
  price_low_peak: {file: profiles.csv}
