// The items that the rewritten query finds, with the cells that differ from the request marked.
import * as api from '../api.js';
import { counted, format, length, nameOf } from '../conditions.js';
import { element, fill, note } from '../dom.js';
import { pointOf, seenFrom } from '../places.js';
import { pageOf, showPages } from './results-controls.js';

const RETRY_MILLISECONDS = 1000;
const FEWEST_COLUMNS = 5;
const VARIANTS_FETCHED = 500;
const MOST_VARIANTS_NAMED = 6;
const TITLES = [/^(title|name)$/i, /^(product|item|model)[ _]?(title|name)/i, /^(title|name)\b/i];

export async function showItems(view) {
  const { request, signal } = view;
  try {
    const page = pageOf(view);
    const { total, hits } = await api.search({ ...request, ...page }, signal);
    const variants = hits.some(hit => hit.variants > 1)
      ? await api.variants({ ...request, ...page, from: 0, size: VARIANTS_FETCHED }, signal)
      : [];
    signal.throwIfAborted();
    const nothing = total > 0 ? 'This page is past the last result.' : 'No item passes the filter.';
    fill('items', hits.length > 0 ? itemTable(view, hits, variants) : note(nothing));
    showPages(view, page.from, hits.length, total);
  } catch (error) {
    signal.throwIfAborted();
    fill('pages');
    const isIndexing = error.code === 'index_building';
    fill('items', note(isIndexing ? 'Indexing the items…' : `The items cannot be listed. ${error.message}`));

    // The retry rejects only when a newer query has taken over.
    if (isIndexing) setTimeout(() => showItems(view).catch(() => {}), RETRY_MILLISECONDS);
  }
}

function itemTable({ state, table, terms }, hits, variants) {
  const sorted = table.attributes.filter(({ name }) => state.sort.replace(/:\w+$/, '') === name);
  const asked = [...new Set([...terms.map(term => term.attribute), ...sorted])];
  const fields = Object.keys(hits[0].item);
  const title = [...TITLES.map(pattern => fields.find(field => pattern.test(field))), table.product, table.id, 'id']
    .find(field => fields.includes(field));
  const others = table.attributes
    .filter(attribute => attribute.distinct > 1 && attribute.name !== title && !asked.includes(attribute))
    .sort((left, right) => /price/i.test(right.name) - /price/i.test(left.name))
    .slice(0, Math.max(0, FEWEST_COLUMNS - asked.length));
  const columns = [...asked, ...others];
  const farthest = Math.max(0.25, ...hits.map(hit => hit.distance));
  const heading = (text, attributes) => element('th', { scope: 'col', ...attributes }, text);
  const variantsOf = ({ product }) =>
    variants.map(({ item }) => item).filter(item => String(item[table.product] ?? item.id) === product);
  const options = optionsOf(table, hits.map(variantsOf));
  const termOf = attribute => terms.find(term => term.attribute === attribute);
  const row = ({ item, distance, differs, ...hit }) => element('tr', {},
    title && element('th', { scope: 'row', class: 'title', title: item[title] },
      String(item[title] ?? ''), hit.variants > 0 && variantLine(hit.variants, variantsOf(hit), options)),
    columns.map(attribute => cell(attribute, item, {
      isAsked: asked.includes(attribute),
      differs: differs.includes(attribute.name),
      centre: termOf(attribute)?.asked.near,
    })),
    element('td', { class: 'distance' }, meter(distance / farthest), distance === 0 ? 'exact' : distance.toFixed(3)));
  return element('table', {},
    element('thead', {}, element('tr', {},
      title && heading(hits[0].product === undefined ? 'item' : 'product', { class: 'title' }),
      columns.map(attribute => heading(nameOf(attribute))),
      heading('distance'))),
    element('tbody', {}, hits.map(row)));
}

/** The attributes that it takes to tell each product's variants apart. Labels are tried before numbers. */
function optionsOf(table, products) {
  const options = [];
  const namesBy = attributes =>
    products.reduce((sum, items) => sum + new Set(items.map(item => labelOf(attributes, item))).size, 0);
  const isLabel = attribute => attribute.type === 'categorical';
  for (const attribute of table.attributes.toSorted((left, right) => isLabel(right) - isLabel(left))) {
    if (namesBy([...options, attribute]) > namesBy(options)) options.push(attribute);
  }
  return options;
}

const labelOf = (attributes, item) => attributes.map(attribute => textOf(attribute, item)).join(' ');

function variantLine(matching, own, options) {
  const named = options.length === 0 ? [] : own.slice(0, MOST_VARIANTS_NAMED).map(item => labelOf(options, item));
  return element('span', { class: 'variants' }, counted(matching, 'variant'),
    named.map(name => element('span', {}, name)),
    named.length > 0 && named.length < matching && '…');
}

const valuesOf = (attribute, item) => Object.hasOwn(item, attribute.name) ? [item[attribute.name]].flat() : [];

/** A place is shown as its way from the `centre`, if there is one. */
function textOf(attribute, item, centre) {
  const show = value => centre ? length(seenFrom(centre, pointOf(value)).km) : format(attribute, value);
  return valuesOf(attribute, item).map(show).join(', ') || '–';
}

function cell(attribute, item, { isAsked, differs, centre }) {
  const text = textOf(attribute, item, centre);
  const title = valuesOf(attribute, item).join(', ');
  return element('td', { class: `${attribute.type} ${isAsked ? '' : 'other'}`, title, 'data-name': nameOf(attribute) },
    differs ? element('mark', {}, text, element('span', { class: 'hidden' }, ' (differs)')) : text);
}

export const meter = share => element('span', { class: 'track' }, element('span', { class: 'bar', share }));
