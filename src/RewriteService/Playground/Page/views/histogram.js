// An attribute's histogram, with the values that were requested and those that the rewrite admitted.
import { count, fold, format } from '../conditions.js';
import { button, element } from '../dom.js';

const MOST_ROWS = 10;
const FEWEST_ROWS = 5;

/** `choose` gets the bar that was clicked. */
export const histogram = (attribute, bars, choose) => (attribute.type === 'numeric' ? columns : rows)(attribute, bars, choose);

function rows(attribute, bars, choose) {
  const marked = ['requested', 'admitted'].flatMap(mark => bars.filter(bar => bar.mark === mark)).slice(0, MOST_ROWS);
  const others = bars.filter(bar => !bar.mark).slice(0, Math.max(1, FEWEST_ROWS - marked.length));
  const order = attribute.order?.map(fold) ?? [];
  const shown = [...marked, ...others]
    .sort((left, right) => order.indexOf(fold(left.value)) - order.indexOf(fold(right.value)) || right.count - left.count);
  const most = Math.max(1, ...shown.map(bar => bar.count));
  const rest = attribute.distinct - shown.filter(bar => bar.count > 0).length;
  return element('div', { class: 'rows' },
    shown.map(bar => button(
      {
        class: `row ${bar.mark ?? ''}`,
        title: bar.value,
        'aria-pressed': bar.mark === 'requested',
        'data-key': `bar ${attribute.name} ${bar.value}`,
        onclick: () => choose(bar),
      },
      element('span', { class: 'label' }, String(bar.value), bar.mark === 'admitted' && element('span', { class: 'hidden' }, ', admitted')),
      element('span', { class: 'track' }, element('span', { class: 'bar', share: bar.count / most })),
      element('span', { class: 'count' }, count(bar.count)))),
    rest > 0 && element('p', { class: 'rest' }, `and ${count(rest)} more`));
}

/** The columns are for the mouse. The fields below them do the same by keyboard. */
function columns(attribute, bars, choose) {
  if (bars.length === 0) return null;
  const sorted = bars.toSorted((left, right) => (left.value ?? left.min) - (right.value ?? right.min));
  const most = Math.max(1, ...sorted.map(bar => bar.count));
  const edge = number => format(attribute, Number(number.toPrecision(4)));
  const label = bar => bar.value === undefined ? `${edge(bar.min)} to ${edge(bar.max)}` : format(attribute, bar.value);
  const hasTicks = sorted.length <= 16 && sorted.map(bar => format(attribute, bar.value, false)).join('').length <= 36;
  const [least, greatest] = [sorted[0].value ?? sorted[0].min, sorted.at(-1).value ?? sorted.at(-1).max];
  return element('div', { role: 'img', 'aria-label': `Items by ${attribute.name}, from ${edge(least)} to ${edge(greatest)}` },
    element('div', { class: 'columns' }, sorted.map(bar => element('span',
      { class: `column ${bar.mark ?? ''}`, title: `${label(bar)}: ${count(bar.count)}`, onclick: () => choose(bar) },
      element('span', { class: 'bar', share: bar.count / most })))),
    element('div', { class: hasTicks ? 'axis ticks' : 'axis' }, hasTicks
      ? sorted.map(bar => element('span', { class: bar.mark }, format(attribute, bar.value, false)))
      : [element('span', {}, format(attribute, least)), element('span', {}, format(attribute, greatest))]));
}
