format_version: 1
kind: national
name: Chile RE260
description: No fossil plant by 2050. Wind, PV and CSP may each grow by 260 MW a year.
extends: base.yaml

technologies:
  coal:
    phase_out: &fossil
      after_year: 2030 # assumed
      max_mw_per_year: 260 # assumed: as fast as it may be built
      complete_by_year: 2050
  gas:
    phase_out: *fossil
  oil:
    phase_out: *fossil
