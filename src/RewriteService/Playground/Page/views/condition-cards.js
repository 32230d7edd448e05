// A card for each attribute: its histogram, and the controls that set, lock and remove its condition.
import * as api from '../api.js';
import { asObject, describe, expand, fold, isLocked, nameOf } from '../conditions.js';
import { button, element, fill, note } from '../dom.js';
import { histogram } from './histogram.js';

export function showConditions(view) {
  const { table, terms } = view;
  const cards = terms.map(term => card(view, term));
  const unused = table.attributes.filter(attribute => attribute.distinct > 0 && !terms.some(term => term.attribute === attribute));
  fill('conditions', cards, unused.map(attribute => closedCard(view, attribute)));
}

function card(view, term) {
  const { attribute, filter, asked } = term;
  const requested = expand(filter.requested);
  const locked = isLocked(attribute, filter.requested);
  const control = (action, attributes, label) =>
    button({ 'aria-label': `${action} ${attribute.name}`, 'data-key': `${action} ${attribute.name}`, ...attributes }, label);
  return element('div', { class: 'card' },
    element('div', { class: 'heading' },
      element('h3', {}, nameOf(attribute), ' ', element('span', {}, describe(attribute, asked))),
      control('Lock', {
        class: 'lock',
        title: 'A locked condition is never relaxed',
        'aria-pressed': locked,
        disabled: Boolean(requested.exclude),
        onclick: () => setAs(view, attribute, { ...asObject(filter.requested), locked: !locked }),
      }, locked ? 'Locked' : 'Lock'),
      control('Remove', { class: 'remove', onclick: () => remove(view, attribute) }, '×')),
    editor(view, term));
}

/** An attribute with no condition fetches its histogram only when it is opened. */
function closedCard(view, attribute) {
  const body = element('div');
  const load = () => api.histogram(view.table, attribute.name)
    .then(({ bars }) => editor(view, { attribute, bars }), error => note(error.message))
    .then(content => body.replaceChildren(content));
  return element('details', { class: 'card', ontoggle: ({ target }) => target.open && load() },
    element('summary', { 'data-key': `Remove ${attribute.name}` }, nameOf(attribute)), body);
}

function editor(view, { attribute, filter, asked = {}, bars }) {
  const requested = filter ? expand(filter.requested) : {};
  const update = condition => condition ? set(view, attribute, { ...condition, locked: requested.locked }) : remove(view, attribute);
  const toggle = chosen => {
    const list = requested.exclude ? 'exclude' : 'values';
    const isListed = bar => requested.exclude ? !bar.mark : bar.mark === 'requested';
    const before = bars.filter(isListed).map(bar => bar.value);
    const others = before.filter(value => fold(value) !== fold(chosen));
    const after = others.length < before.length ? others : [...before, chosen];
    update(after.length > 0 && { [list]: after });
  };
  const choose = bar => attribute.type !== 'numeric' ? toggle(bar.value)
    : update(bar.value === undefined ? { min: rounded(bar.min), max: rounded(bar.max) } : { values: [bar.value] });
  return element('div', {},
    histogram(attribute, bars, choose),
    attribute.type === 'numeric' ? rangeForm(attribute, asked, update) : valueForm(attribute, bars, toggle));
}

const rounded = edge => Number(edge.toPrecision(4));

function form(attribute, label, fields, submit) {
  return element('form', { class: 'editor', onsubmit: event => { event.preventDefault(); submit(); } },
    fields, element('button', { 'aria-label': `${label} ${attribute.name}`, 'data-key': `submit ${attribute.name}` }, label));
}

function rangeForm(attribute, wanted, update) {
  const only = wanted.values?.length === 1 ? wanted.values[0] : undefined;
  const [from, to] = [['from', wanted.min], ['to', wanted.max]].map(([side, value]) => element('input', {
    type: 'number', step: 'any', value: value ?? only, placeholder: side,
    'aria-label': `${attribute.name} ${side}`, 'data-key': `${side} ${attribute.name}`,
  }));
  return form(attribute, 'Set', [from, to], () => {
    const [min, max] = [from, to].map(field => field.value === '' ? undefined : Number(field.value));
    update(min > max ? { min: max, max: min } : min !== max ? { min, max } : min !== undefined && { values: [min] });
  });
}

let lists = 0;

function valueForm(attribute, bars, add) {
  const suggestions = element('datalist', { id: `values-${lists++}` },
    bars.map(({ value }) => element('option', { value: String(value) })));
  const field = element('input', {
    list: suggestions.id, required: '', placeholder: 'another value',
    'aria-label': `Value of ${attribute.name}`, 'data-key': `value ${attribute.name}`,
  });
  return form(attribute, 'Add', [field, suggestions], () => add(field.value));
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
  const words = parsed.find(match => match.attribute === attribute.name)?.words ?? '';
  const pieces = state.text.includes(words) ? [words] : words.split(' ');
  const text = pieces.filter(Boolean).reduce(without, state.text).replace(/\s+/g, ' ').trim();
  const query = Object.fromEntries(Object.entries(state.query).filter(([name]) => name.toLowerCase() !== attribute.name.toLowerCase()));
  change({ table: table.name, text, query });
}

/** Prefers the piece as a whole word: the size "s" is not the first letter of "shirt". */
function without(text, piece) {
  const padded = ` ${text} `;
  return padded.replace(padded.includes(` ${piece} `) ? ` ${piece} ` : piece, ' ');
}
