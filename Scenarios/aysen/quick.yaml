extends: case3.yaml
name: Aysén 3, in brief
description: Case 3 on four days of four steps, in a wet and a dry year. For trying things out.

gap: 0.0005
method: decomposed
time: {step_minutes: 360}
typical_days:
  January: {weight: 90}
  April: {weight: 92}
  July: {weight: 92}
  October: {weight: 91}
  February: null
  March: null
  May: null
  June: null
  August: null
  September: null
  November: null
  December: null

uncertainties:
  rain:
    outcomes:
      wet: {probability: 0.75}
      normal: null
      dry: {probability: 0.25}
  wind: null
