// What a results page has around its hits: what is counted, the order, and the pages.
import { count, nameOf } from '../conditions.js';
import { button, byId, element, fill } from '../dom.js';

const PAGE_SIZE = 10;

const DIRECTIONS = {
  numeric: { asc: 'low to high', desc: 'high to low' },
  date: { asc: 'earliest first', desc: 'latest first' },
  categorical: { asc: 'ascending', desc: 'descending' },
  geo: { asc: 'nearest first' },
};

/** Pairs of a sort key and its label. A place can be sorted by only when the query has a point to measure from. */
function ordersOf({ table, terms }) {
  const isSortable = attribute => attribute.distinct > 1
    && (attribute.type !== 'geo' || terms.some(term => term.attribute === attribute));
  return table.attributes.filter(isSortable).flatMap(attribute => Object.entries(DIRECTIONS[attribute.type])
    .map(([direction, words]) => [`${attribute.name}:${direction}`, `${nameOf(attribute)}, ${words}`]));
}

/** The fields of POST /search for the page that is shown. An order that no longer applies is passed over. */
export const pageOf = view => ({
  sort: ordersOf(view).some(([key]) => key === view.state.sort) ? [view.state.sort] : undefined,
  from: Math.max(0, Math.trunc(Number(view.state.from)) || 0),
  size: PAGE_SIZE,
});

/** The options are replaced only if they changed, or the keyboard would lose what it has typed to find one. */
function offer(id, options, chosen, choose) {
  const select = byId(id);
  const shown = [...select.options].map(({ value, textContent }) => [value, textContent]);
  if (JSON.stringify(shown) !== JSON.stringify(options)) {
    fill(id, options.map(([value, text]) => new Option(text, value)));
  }
  select.selectedIndex = Math.max(0, options.findIndex(([value]) => value === chosen));
  select.onchange = () => choose(select.value);
}

export function showOrder(view) {
  const { answer, table, change } = view;
  const units = [['product', 'products'], ['item', 'variants']];
  byId('count').parentNode.hidden = !answer.countBy;
  offer('count', units, answer.countBy, countBy => change({ table: table.name, countBy }));
  offer('sort', [['', 'closest to the request'], ...ordersOf(view)], view.state.sort, sort => change({ sort }));
}

export function showPages({ change }, from, shown, total) {
  // Not disabled outright, which would take the keyboard's focus away on the last page.
  const turn = (label, to, isThere) => button({
    'aria-disabled': !isThere, 'data-key': label, onclick: () => isThere && change({ from: to > 0 ? String(to) : '' }),
  }, label);
  fill('pages', total > shown && [
    element('p', {}, shown > 0 && `${count(from + 1)} to ${count(from + shown)} of ${count(total)}`),
    turn('Previous', Math.min(from, total) - PAGE_SIZE, from > 0),
    turn('Next', from + PAGE_SIZE, from + shown < total),
  ]);
}
