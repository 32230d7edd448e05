// For each type of attribute: the bars to click and the fields to fill in, which set its condition.
import { expand, fold } from '../conditions.js';
import { element } from '../dom.js';
import { pointOf } from '../places.js';
import { columns, rows } from './histogram.js';
import { plot } from './plot.js';

const EDITORS = { categorical: labelEditor, numeric: rangeEditor, date: rangeEditor, geo: placeEditor };

/** `update` gets the new condition, or nothing to remove it. Without a `filter`, the attribute has no condition yet. */
export const editor = (term, update) => element('div', {}, EDITORS[term.attribute.type](term, update));

function form(attribute, label, fields, submit) {
  const attributes = { 'aria-label': `${label} ${attribute.name}`, 'data-key': `submit ${attribute.name}` };
  const onsubmit = event => {
    event.preventDefault();
    submit();
  };
  return element('form', { class: `editor ${attribute.type}`, onsubmit }, fields, element('button', attributes, label));
}

const field = (attribute, name, attributes) => element('input', {
  placeholder: name, 'aria-label': `${attribute.name} ${name}`, 'data-key': `${name} ${attribute.name}`, ...attributes,
});

let lists = 0;

function labelEditor({ attribute, filter, asked = {}, bars }, update) {
  const isExclusion = Boolean(asked.exclude);
  const kind = isExclusion ? 'exclude' : filter && expand(filter.requested).all ? 'all' : 'values';
  const toggle = chosen => {
    const before = bars.filter(bar => isExclusion ? !bar.mark : bar.mark === 'requested').map(bar => bar.value);
    const others = before.filter(value => fold(value) !== fold(chosen));
    const after = others.length < before.length ? others : [...before, chosen];
    update(after.length > 0 && { [kind]: after });
  };
  const suggestions = element('datalist', { id: `values-${lists++}` },
    bars.map(({ value }) => element('option', { value: String(value) })));
  const other = field(attribute, 'value', { list: suggestions.id, required: '', placeholder: 'another value' });
  return [
    rows(attribute, bars, bar => toggle(bar.value)),
    form(attribute, 'Add', [other, suggestions], () => toggle(other.value)),
  ];
}

const dayOf = time => typeof time === 'string' ? time.slice(0, 'yyyy-mm-dd'.length) : undefined;

const NUMBERS = {
  input: { type: 'number', step: 'any' },
  show: number => number,
  read: Number,
  round: edge => Number(edge.toPrecision(4)),
};

const DATES = { input: { type: 'date' }, show: dayOf, read: String, round: dayOf };

function rangeEditor({ attribute, asked = {}, bars, isFacet }, update) {
  const { input, show, read, round } = attribute.type === 'date' ? DATES : NUMBERS;
  const only = asked.values?.length === 1 ? asked.values[0] : undefined;
  const from = field(attribute, 'from', { ...input, value: show(asked.min ?? only) });
  const to = field(attribute, 'to', { ...input, value: show(asked.max ?? only) });
  const submit = () => {
    const [min, max] = [from, to].map(({ value }) => value === '' ? undefined : read(value));
    if (min === max) update(min !== undefined && { values: [min] });
    else update(min > max ? { min: max, max: min } : { min, max });
  };

  // A facet's bin ends at values of the catalog, so that it finds just what it counted.
  const edge = isFacet ? value => value : round;
  const choose = ({ value, min, max }) =>
    update(value === undefined ? { min: edge(min), max: edge(max) } : { values: [value] });
  return [(isFacet ? rows : columns)(attribute, bars, choose), form(attribute, 'Set', [from, to], submit)];
}

function placeEditor(term, update) {
  const { attribute, asked = {} } = term;
  const number = (name, value, more) => field(attribute, name, { type: 'number', step: 'any', value, ...more });
  const lat = number('lat', asked.near?.lat, { min: -90, max: 90, required: '' });
  const lon = number('lon', asked.near?.lon, { min: -180, max: 180, required: '' });
  const km = number('km', asked.withinKm || undefined, { min: 0 });
  const setNear = near => update({ near, within: Number(km.value) || undefined });
  return [
    plot(term, bar => setNear(pointOf(bar.value))),
    form(attribute, 'Set', [lat, lon, km], () => setNear({ lat: Number(lat.value), lon: Number(lon.value) })),
  ];
}
