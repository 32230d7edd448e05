// The same request under every algorithm.
import * as api from '../api.js';
import { count } from '../conditions.js';
import { button, element, fill } from '../dom.js';
import { meter } from './items.js';

const RUNS = 3;
const SLOW_MILLISECONDS = 100;
const DEFAULT_K = 10;

export async function showAlgorithms({ request, answer, choices, change, signal }) {
  const runs = [];
  for (const algorithm of choices.algorithms) {
    runs.push(await fastest({ ...request, algorithm }, signal).catch(error => ({ algorithm, error })));
    signal.throwIfAborted();
  }

  // A distance that leaves the words out is on another scale than one that has them.
  const wordsCount = runs.some(run => Object.values(run.words ?? {}).flat().length > 0);
  const farthest = Math.max(Number.MIN_VALUE, ...runs.map(run => run.meanDistance ?? 0));
  const distanceOf = ({ meanDistance, words }) => meanDistance === null ? '–'
    : wordsCount && !words ? element('span', { class: 'refusal' }, 'ignores the words')
      : [meter(meanDistance / farthest), meanDistance.toFixed(3)];
  const outcome = run => run.error
    ? element('td', { colspan: 5, class: 'refusal' }, run.error.message)
    : cells(run, request.k ?? DEFAULT_K, distanceOf(run));
  const headings = ['algorithm', 'count', 'mean distance', 'steps', 'time', 'filter'];
  fill('algorithms', element('table', {},
    element('thead', {}, element('tr', {},
      headings.map(text => element('th', { scope: 'col', class: text === 'filter' ? 'wide' : null }, text)))),
    element('tbody', {}, runs.map(run => element('tr', { class: run.algorithm === answer.algorithm ? 'current' : null },
      element('th', { scope: 'row' }, button({
        class: 'link',
        disabled: Boolean(run.error),
        'aria-pressed': run.algorithm === answer.algorithm,
        'data-key': run.algorithm,
        onclick: () => change({ algorithm: run.algorithm }),
      }, run.algorithm)),
      outcome(run))))));
}

/** A single run of some microseconds mostly measures a cold cache. */
async function fastest(request, signal) {
  let best = await api.rewrite(request, signal);
  for (let run = 1; run < RUNS && best.milliseconds < SLOW_MILLISECONDS; run++) {
    const again = await api.rewrite(request, signal);
    best = again.milliseconds < best.milliseconds ? again : best;
  }
  return best;
}

function cells(run, k, distance) {
  const found = run.count === null ? `about ${count(Math.round(run.estimate))}` : count(run.count);
  return [
    element('td', {},
      run.status === 'short' ? element('span', { class: 'shortfall' }, `${found} of ${count(k)}`) : found,
      run.reason === 'estimate'
        && element('span', { class: 'aside' }, ` (estimated ${count(Math.round(run.estimate))})`)),
    element('td', { class: 'distance' }, distance),
    element('td', {}, count(run.steps)),
    element('td', { title: `The rewrite alone, at its fastest of ${RUNS} runs` }, duration(run.milliseconds)),
    element('td', { class: 'other wide', title: run.text }, run.text),
  ];
}

const duration = milliseconds => milliseconds === null ? '–'
  : milliseconds < 1 ? `${Math.max(1, Math.round(milliseconds * 1000))} µs` : `${milliseconds.toFixed(1)} ms`;
