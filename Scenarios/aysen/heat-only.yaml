extends: case1.yaml
name: Aysén, heat planned alone
description: A sixth of today's particulates, with no new renewable plant or batteries, as in the paper's Table 11.

policies:
  emission_caps_t: {pm: 466}

sites:
  chacabuco: {technologies: {solar: null}}
  puerto_aysen: {technologies: {wind: null, battery_2h: null, battery_4h: null}}
  baguales: {technologies: {wind: {potential_mw: 3.78}, battery_2h: null, battery_4h: null}}
  tehuelche: {technologies: {solar: null}}
  lago_atravesado: {technologies: {dam: {potential_mw: 11}}}
  monreal: {technologies: {run_of_river: {potential_mw: 3}}}

series:
  sun: null
