// An attribute's histogram or facet, with the values that were requested and those that the rewrite admitted.
import { count, describe, fold, format } from '../conditions.js';
import { button, element } from '../dom.js';

const MOST_ROWS = 10;
const FEWEST_ROWS = 5;

const startOf = bar => bar.value ?? bar.min;

/** Numbers, or dates in ISO 8601, whose text is in the same order. */
const ascending = (left, right) => (startOf(left) > startOf(right)) - (startOf(left) < startOf(right));

const mostFirst = (left, right) => (right.count ?? 0) - (left.count ?? 0);

/** `choose` gets the bar that was clicked. */
export function rows(attribute, bars, choose) {
  const isLabel = attribute.type === 'categorical';
  const found = bars.filter(bar => bar.count > 0 || bar.mark).sort(mostFirst);
  const marked = ['requested', 'admitted'].flatMap(mark => found.filter(bar => bar.mark === mark)).slice(0, MOST_ROWS);
  const room = isLabel ? Math.max(1, FEWEST_ROWS - marked.length) : MOST_ROWS;
  const order = attribute.order?.map(fold) ?? [];
  const rank = bar => order.indexOf(fold(bar.value));
  const shown = [...marked, ...found.filter(bar => !bar.mark).slice(0, room)]
    .sort(isLabel ? (left, right) => rank(left) - rank(right) || mostFirst(left, right) : ascending);
  const most = Math.max(1, ...shown.map(bar => bar.count ?? 0));
  return element('div', { class: `rows ${attribute.type}` },
    shown.map(bar => row(attribute, bar, most, choose)),
    found.length > shown.length && element('p', { class: 'rest' }, 'and more'),
    found.length === 0 && element('p', { class: 'rest' }, 'No result has one.'));
}

function row(attribute, bar, most, choose) {
  const label = bar.value === undefined ? describe(attribute, bar) : format(attribute, bar.value);
  const attributes = {
    class: `row ${bar.mark ?? ''}`,
    title: attribute.path ? bar.value : label,
    'aria-pressed': bar.mark === 'requested',

    // The row of a number or a date goes once it is chosen, so the focus moves to the way back.
    'data-key': attribute.type === 'categorical' ? `bar ${attribute.name} ${bar.value}` : `Remove ${attribute.name}`,
    onclick: () => choose(bar),
  };
  return button(attributes,
    element('span', { class: 'label' },
      label,
      bar.mark === 'admitted' && element('span', { class: 'hidden' }, ', admitted')),
    element('span', { class: 'track' }, element('span', { class: 'bar', share: (bar.count ?? 0) / most })),
    element('span', { class: 'count' }, bar.count === undefined ? 'few' : count(bar.count)));
}

/** The columns are for the mouse. The fields below them do the same by keyboard. */
export function columns(attribute, bars, choose) {
  if (bars.length === 0) return null;
  const sorted = bars.toSorted(ascending);
  const most = Math.max(1, ...sorted.map(bar => bar.count));
  const edge = value => format(attribute, typeof value === 'number' ? Number(value.toPrecision(4)) : value);
  const label = bar => bar.value === undefined ? `${edge(bar.min)} to ${edge(bar.max)}` : format(attribute, bar.value);
  const hasTicks = sorted.length <= 16 && sorted.map(bar => format(attribute, bar.value, false)).join('').length <= 36;
  const [least, greatest] = [startOf(sorted[0]), sorted.at(-1).value ?? sorted.at(-1).max];
  return element(
    'div', { role: 'img', 'aria-label': `Items by ${attribute.name}, from ${edge(least)} to ${edge(greatest)}` },
    element('div', { class: 'columns' }, sorted.map(bar => element('span',
      { class: `column ${bar.mark ?? ''}`, title: `${label(bar)}: ${count(bar.count)}`, onclick: () => choose(bar) },
      element('span', { class: 'bar', share: bar.count / most })))),
    element('div', { class: hasTicks ? 'axis ticks' : 'axis' }, hasTicks
      ? sorted.map(bar => element('span', { class: bar.mark }, format(attribute, bar.value, false)))
      : [element('span', {}, format(attribute, least)), element('span', {}, format(attribute, greatest))]));
}
