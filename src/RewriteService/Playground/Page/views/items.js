// The items that the rewritten query finds, with the cells that differ from the request marked.
import * as api from '../api.js';
import { count, format, nameOf } from '../conditions.js';
import { byId, element, fill, note } from '../dom.js';

const MOST_ITEMS = 10;
const RETRY_MILLISECONDS = 1000;
const FEWEST_COLUMNS = 5;
const TITLES = [/^(title|name)$/i, /^(product|item|model)[ _]?(title|name)/i, /^(title|name)\b/i];

export async function showItems(view) {
  const { request, table, terms, signal } = view;
  try {
    const { total, hits } = await api.search({ ...request, size: MOST_ITEMS }, signal);
    signal.throwIfAborted();
    byId('items-note').textContent = total > hits.length ? `The first ${hits.length} of ${count(total)}` : '';
    fill('items', hits.length > 0 ? itemTable(table, terms, hits) : note('No item passes the filter.'));
  } catch (error) {
    signal.throwIfAborted();
    byId('items-note').textContent = '';
    const isIndexing = error.code === 'index_building';
    fill('items', note(isIndexing ? 'Indexing the items…' : `The items cannot be listed. ${error.message}`));

    // The retry rejects only when a newer query has taken over.
    if (isIndexing) setTimeout(() => showItems(view).catch(() => {}), RETRY_MILLISECONDS);
  }
}

function itemTable(table, terms, hits) {
  const asked = [...new Set(terms.map(term => term.attribute))];
  const fields = Object.keys(hits[0].item);
  const title = [...TITLES.map(pattern => fields.find(field => pattern.test(field))), table.id].find(field => fields.includes(field));
  const others = table.attributes
    .filter(attribute => attribute.distinct > 1 && attribute.name !== title && !asked.includes(attribute))
    .sort((left, right) => /price/i.test(right.name) - /price/i.test(left.name))
    .slice(0, Math.max(0, FEWEST_COLUMNS - asked.length));
  const columns = [...asked, ...others];
  const farthest = Math.max(0.25, ...hits.map(hit => hit.distance));
  const heading = (text, attributes) => element('th', { scope: 'col', ...attributes }, text);
  return element('table', {},
    element('thead', {}, element('tr', {},
      title && heading('item', { class: 'title' }),
      columns.map(attribute => heading(nameOf(attribute))),
      heading('distance'))),
    element('tbody', {}, hits.map(({ item, distance, differs }) => element('tr', {},
      title && element('th', { scope: 'row', class: 'title', title: item[title] }, String(item[title] ?? '')),
      columns.map(attribute => cell(attribute, item, asked.includes(attribute), differs.includes(attribute.name))),
      element('td', { class: 'distance' }, meter(distance / farthest), distance === 0 ? 'exact' : distance.toFixed(3))))));
}

function cell(attribute, item, isAsked, differs) {
  const values = Object.hasOwn(item, attribute.name) ? [item[attribute.name]].flat() : [];
  const text = values.map(value => format(attribute, value)).join(', ') || '–';
  return element('td', { class: isAsked ? null : 'other', title: text, 'data-name': nameOf(attribute) },
    differs ? element('mark', {}, text, element('span', { class: 'hidden' }, ' (differs)')) : text);
}

export const meter = share => element('span', { class: 'track' }, element('span', { class: 'bar', share }));
