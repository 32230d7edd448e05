// The answer as a shop would word it.
import { counted, describe, nameOf } from '../conditions.js';
import { button, byId, element, fill } from '../dom.js';

const REASONS = {
  catalog: 'The catalog has no more than that.',
  constraints: 'The locked conditions allow no more. Unlock one to see others.',
  budget: 'The steps ran out first. Raise T to go further.',
  estimate: 'This algorithm trusted an estimate that was too high. The default one counts exactly.',
  words: 'Too few items have any of these words.',
};

const change = (name, before, after) => element('li', {},
  element('span', { class: 'name' }, name),
  element('span', { class: 'before' }, before),
  element('span', { class: 'arrow', role: 'img', 'aria-label': 'became' }, '→'),
  element('b', {}, after));

const wordChanges = ({ any = [], dropped = [] } = {}) => [
  ...any.length > 1 ? [change('words', any.join(' '), any.join(' or '))] : [],
  ...dropped.map(word => change('word', word, 'dropped')),
];

export function showBanner({ answer, terms }) {
  const [headline, detail] = wording(answer);
  const widened = terms.filter(({ filter }) => filter.relaxed).map(({ attribute, filter, asked }) =>
    change(nameOf(attribute), describe(attribute, asked), describe(attribute, filter)));
  const changes = [...widened, ...wordChanges(answer.words)];
  byId('answer').classList.remove('failed');
  fill('banner', element('div', { class: `banner ${answer.status}` },
    element('h2', {}, headline),
    element('p', {}, detail, changes.length > 0 && ' Here is what we changed:'),
    changes.length > 0 && element('ul', {}, changes)));
}

function wording(answer) {
  const { status, reason, count: exact, originalCount, estimate, attributes, words, countBy, text, table } = answer;
  const found = exact ?? Math.round(estimate);
  const items = (exact === null ? 'about ' : '') + counted(found, countBy ?? 'item');
  const opening = originalCount === null ? 'Too few exact matches'
    : originalCount === 0 ? 'No exact match'
      : `Only ${counted(originalCount, 'exact match', 'exact matches')}`;
  if (attributes.length === 0 && !Object.values(words ?? {}).some(some => some.length > 0)) {
    return [`Showing ${items}`, `No word is a value of ${table}. Type one, set a condition, or choose another table.`];
  }
  if (status === 'unchanged') return [`We found ${items}, just as you asked`, text];
  if (status === 'relaxed') {
    return [`${opening}, but ${items} ${found === 1 ? 'comes' : 'come'} close`, `Showing ${text}.`];
  }
  if (found === 0) return [`${opening}, and nothing close`, REASONS[reason]];
  return [found === originalCount ? opening : `${opening}, and just ${items} within reach`, REASONS[reason]];
}

/** `recover` is a way out, for a condition whose card is no longer on the page. */
export function showError(error, recover) {
  byId('answer').classList.add('failed');
  fill('parsed');
  fill('banner', element('div', { class: 'banner error' },
    element('h2', {}, 'That did not work'),
    element('p', {},
      error.message, ' ', recover && button({ class: 'link', onclick: recover }, 'Clear the conditions'))));
}
