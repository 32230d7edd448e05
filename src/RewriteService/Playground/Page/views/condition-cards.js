// A card for each attribute: its facet or histogram, and the controls that set, lock and remove its condition.
import * as api from '../api.js';
import { asObject, describe, expand, fold, nameOf } from '../conditions.js';
import { button, element, fill, note } from '../dom.js';
import { conditionsWhere } from '../state.js';
import { byAttribute } from '../terms.js';
import { editor } from './editors.js';

const FACETS_OPEN_AT_FIRST = 3;
const MOST_FACET_VALUES = 100;

/** The cards that were opened or closed by hand, by their attributes' names. */
const toggled = new Map();

export function showConditions(view) {
  const { answer, table, terms } = view;
  const unused = table.attributes.filter(one => one.distinct > 0 && !terms.some(term => term.attribute === one));
  const isTelling = attribute => attribute.type === 'geo' || facetOf(answer, attribute)?.length > 1;
  const open = unused.filter(isTelling).slice(0, FACETS_OPEN_AT_FIRST);
  fill('conditions',
    byAttribute(terms).map(term => card(view, term)),
    unused.map(attribute => freeCard(view, attribute, toggled.get(attribute.name) ?? open.includes(attribute))));
}

const facetOf = ({ facets = {} }, { name }) => Object.hasOwn(facets, name) ? facets[name] : undefined;

/** Beside a value stands what choosing it would find. A facet that was cut short says nothing of the rarer values. */
function withFacetCounts(answer, { attribute, bars }) {
  const facet = attribute.type === 'categorical' && facetOf(answer, attribute);
  if (!facet) return bars;
  const counts = new Map(facet.map(({ value, count }) => [fold(value), count]));
  const unlisted = facet.length < MOST_FACET_VALUES ? 0 : undefined;
  return bars.map(bar => ({ ...bar, count: counts.get(fold(bar.value)) ?? unlisted }));
}

function card(view, term) {
  const { attribute, filter, asked, parts } = term;
  const isExclusion = Boolean(asked.exclude);
  const locked = isExclusion || (expand(filter.requested).locked ?? attribute.locked);
  const summary = [...new Set(parts.map(part => describe(attribute, part.asked)))].join(' and ');
  const control = (action, attributes, label) =>
    button(
      { 'aria-label': `${action} ${attribute.name}`, 'data-key': `${action} ${attribute.name}`, ...attributes }, label);
  return element('div', { class: 'card' },
    element('div', { class: 'heading' },
      element('h3', {}, nameOf(attribute), ' ', element('span', {}, summary)),
      control('Lock', {
        class: 'lock',
        title: 'A locked condition is never relaxed',
        'aria-pressed': locked,
        disabled: isExclusion,
        onclick: () => setAs(view, attribute, { ...asObject(filter.requested), locked: !locked }),
      }, locked ? 'Locked' : 'Lock'),
      control('Remove', { class: 'remove', onclick: () => remove(view, attribute) }, '×')),
    editorOf(view, { ...term, bars: withFacetCounts(view.answer, term) }),
    attribute.missing > 0 && !isExclusion && missingToggle(view, term));
}

const missingToggle = (view, { attribute, filter }) => element('label', { class: 'missing' },
  element('input', {
    type: 'checkbox',
    checked: Boolean(expand(filter.requested).orMissing),
    'data-key': `missing ${attribute.name}`,
    onchange: ({ target }) =>
      setAs(view, attribute, { ...asObject(filter.requested), orMissing: target.checked || undefined }),
  }), `or ${nameOf(attribute)} not stated`);

/** An attribute with no condition shows its facet. With none, it fetches its histogram when it is opened. */
function freeCard(view, attribute, isOpen) {
  const facet = facetOf(view.answer, attribute);
  const body = element('div', {}, facet && editorOf(view, { attribute, bars: facet, isFacet: true }));
  const load = () => api.histogram(view.table, attribute.name)
    .then(({ bars }) => editorOf(view, { attribute, bars }), error => note(error.message))
    .then(content => body.replaceChildren(content));
  const remember = ({ currentTarget }) => { toggled.set(attribute.name, !currentTarget.parentNode.open); };
  return element('details', { class: 'card', open: isOpen, ontoggle: ({ target }) => target.open && !facet && load() },
    element('summary', { 'data-key': `Remove ${attribute.name}`, onclick: remember }, nameOf(attribute)), body);
}

function editorOf(view, term) {
  const { locked, orMissing, exclude } = term.filter ? expand(term.filter.requested) : {};
  return editor(term, condition =>
    condition ? set(view, term.attribute, { exclude, ...condition, locked, orMissing }) : remove(view, term.attribute));
}

function set(view, attribute, { values, ...rest }) {
  const value = values?.length === 1 ? values[0] : values;
  const isBare = Object.values(rest).every(setting => setting === undefined);
  const condition = isBare ? value : { ...values && { [values.length === 1 ? 'value' : 'values']: value }, ...rest };
  setAs(view, attribute, condition);
}

/** A condition belongs to one table, so setting one ends the text's choice of table. */
function setAs({ state, table, change }, attribute, condition) {
  change({ table: table.name, query: { ...state.query, [attribute.name]: condition } });
}

/** The words that asked for the condition go too, or they would bring it back. */
async function remove({ state, table, change }, attribute) {
  const { parsed = [] } = await api.rewrite({ table: table.name, text: state.text }).catch(() => ({}));
  const pieces = parsed.filter(match => match.attribute === attribute.name)
    .flatMap(({ words }) => state.text.includes(words) ? [words] : words.split(' '));
  const text = pieces.filter(Boolean).reduce(without, state.text).replace(/\s+/g, ' ').trim();
  const query = conditionsWhere(state, name => fold(name) !== fold(attribute.name));
  change({ table: table.name, text, query });
}

/** Prefers the piece as a whole word: the size "s" is not the first letter of "shirt". */
function without(text, piece) {
  const padded = ` ${text} `;
  return padded.replace(padded.includes(` ${piece} `) ? ` ${piece} ` : piece, ' ');
}
