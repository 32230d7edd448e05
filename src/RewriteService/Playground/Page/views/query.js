// The search box and its options, what the parser made of the text, and examples to try.
import { count, describe, expand, nameOf } from '../conditions.js';
import { button, byId, element, fill } from '../dom.js';

const PAUSE_MILLISECONDS = 150;
let typing = null;

export function bindControls({ tables, choices, change, search, chooseTable }) {
  fill('table',
    new Option(tables.length > 1 ? 'from the text' : tables[0].name, ''),
    tables.map(({ name }) => new Option(name, name)));
  byId('table').options[0].hidden = tables.length === 1;
  fill('algorithm', new Option('default', ''), choices.algorithms.map(name => new Option(name)));

  const submit = () => {
    clearTimeout(typing);
    typing = null;
    search(byId('text').value);
  };
  byId('text').oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(submit, PAUSE_MILLISECONDS);
  };
  byId('query').onsubmit = event => event.preventDefault();
  byId('text').onkeydown = event => { if (event.key === 'Enter') submit(); };
  byId('jump').onclick = () => byId('conditions-title').focus();
  byId('table').onchange = ({ target }) => chooseTable(target.value);
  byId('algorithm').onchange = ({ target }) => change({ algorithm: target.value });
  for (const name of ['k', 'T']) byId(name).oninput = ({ target }) => change({ [name]: target.value }, false);

  addEventListener('keydown', event => {
    if (event.key === '/' && !event.ctrlKey && !event.metaKey && !event.target.matches('input, select')) {
      event.preventDefault();
      byId('text').focus();
      byId('text').select();
    }
  });
}

export function showControls(state) {
  for (const name of ['table', 'algorithm', 'k', 'T', ...typing ? [] : ['text']]) {
    if (byId(name).value !== state[name]) byId(name).value = state[name];
  }
}

/** Each is some words, what they do, and the look of their chip. */
const wordGroups = ({ words, keywords }) => words === undefined ? [[keywords, 'keywords, for ranking', 'keywords']] : [
  [words.all, 'must be in the item'],
  [words.any, 'any of these words'],
  [words.dropped, 'dropped, but still ranks', 'dropped'],
  [words.without, 'unwanted, ranks lower', 'keywords'],
];

export function showParsed({ state, answer, table, terms }) {
  const chip = (words, meaning, kind = '') =>
    element(
      'span',
      { class: `chip ${kind}` },
      element('span', { class: 'words' }, words),
      element('span', { class: 'meaning' }, meaning));
  const conditions = terms.map(({ attribute, filter }) => {
    const read = answer.parsed?.filter(match => match.attribute === attribute.name) ?? [];
    const isOwn = match => JSON.stringify(match.condition) === JSON.stringify(filter.requested);
    const words = (read.find(isOwn) ?? read[0])?.words;
    const meaning = [`${nameOf(attribute)} `, element('b', {}, describe(attribute, expand(filter.requested)))];
    return chip(words ?? 'set below', meaning, words ? '' : 'manual');
  });
  const chips = [
    ...conditions,
    ...wordGroups(answer).map(([words, ...meaning]) => words.length > 0 && chip(words.join(' '), ...meaning)),
    !state.table && state.text
      && chip('table', [element('b', {}, table.name), `, ${count(table.items)} items`], 'manual'),
  ];
  fill('parsed', chips.some(Boolean) && element('span', { class: 'caption' }, 'Read as'), chips);
}

export function showExamples(examples, choose) {
  fill('examples',
    examples.length > 0 && element('span', { class: 'caption' }, 'Try'),
    examples.map((example, index) =>
      button(
        { class: 'link', 'data-key': `example ${index}`, onclick: () => choose(example) },
        example.text || example.label)));
}
