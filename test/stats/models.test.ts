import { expect, test } from 'vitest';
import { fitModel } from '../../core/stats/models/fit-model.ts';
import { trial } from './trial.ts';

const { age, treated, weights, clusters, score, ill, visits, time, status } = trial();
const OUTCOMES = { linear: score, logistic: ill, poisson: visits, cox: time };
const DESIGNS = { plain: {}, weighted: { weights }, clustered: { weights, clusters } };

// Each coefficient and its standard error, from R on the standardised columns: lm and glm with
// sandwich's vcovHC (HC3) or vcovCL (HC0), and survival's coxph with Breslow's ties and robust
// errors, whose clustered variance is multiplied by G / (G - 1).
test.each([
  ['linear', 'plain', [0.526749, 0.053749, -0.329189, 0.052235]],
  ['linear', 'weighted', [0.51269, 0.062198, -0.305763, 0.059471]],
  ['linear', 'clustered', [0.51269, 0.061977, -0.305763, 0.059883]],
  ['logistic', 'plain', [0.672234, 0.150618, -0.49718, 0.151249]],
  ['logistic', 'weighted', [0.638975, 0.165123, -0.509771, 0.166149]],
  ['logistic', 'clustered', [0.638975, 0.16887, -0.509771, 0.165057]],
  ['poisson', 'plain', [-0.021376, 0.072518, -0.016895, 0.05883]],
  ['poisson', 'weighted', [-0.051237, 0.081525, 0.012154, 0.06066]],
  ['poisson', 'clustered', [-0.051237, 0.085382, 0.012154, 0.060755]],
  ['cox', 'plain', [0.422279, 0.074108, -0.301693, 0.078367]],
  ['cox', 'weighted', [0.408077, 0.079265, -0.303012, 0.086065]],
  ['cox', 'clustered', [0.408077, 0.081745, -0.303012, 0.091504]],
])('a %s model, %s, agrees with R', (model, design, expected) => {
  const data = { outcome: OUTCOMES[model], predictors: [age, treated], events: status };
  const fitted = fitModel(model, { ...data, ...DESIGNS[design] });
  expect(fitted.flatMap(({ value, standardError }) => [value, standardError])).toEqual(
    expected.map((value) => expect.closeTo(value, 5)),
  );
});

const untreated = (values) => values.map((value, row) => (treated[row] ? 0 : value));

test.each([
  ['separated', 'logistic', { outcome: age.map((years) => +(years > 50)) }],
  ['separated', 'logistic', { outcome: untreated(ill) }],
  ['separated', 'poisson', { outcome: untreated(visits) }],
  ['separated', 'cox', { outcome: time, events: untreated(status) }],
  ['separated', 'cox', { outcome: age, events: status }],
  ['collinear', 'cox', { outcome: time, predictors: [age, age.map((years) => 12 * years)] }],
  ['collinear', 'linear', { outcome: score, predictors: [age.map(() => 0.1)] }],
  ['too few events', 'logistic', { outcome: ill.map((_, row) => +(row < 9)) }],
  ['too few events', 'cox', { outcome: time, events: ill.map((_, row) => +(row < 27)), clusters }],
  ['too few rows', 'linear', { outcome: score, clusters: clusters.map((id) => id % 12) }],
])('%s: a %s model is not fitted', (cause, model, data) => {
  expect(fitModel(model, { predictors: [age, treated], ...data })).toBe(cause);
});
