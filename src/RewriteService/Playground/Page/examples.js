// Finds queries that show a rewrite on whatever table is served, by making some up and trying them.
import * as api from './api.js';
import { fold, format } from './conditions.js';

const MOST_SHOWN = 4;
const ATTEMPTS = 12;
const LONGEST_VALUE = 24;
const EXAMPLE_KM = 5;

/** Written for the samples. Another table gets one only if it reads all but one word as conditions. */
const WRITTEN = [
  '50 inch samsung led tv',
  'sony oled 65" under $900',
  'samsnug or lg 8k 46 to 52 inch',
  'dell gaming laptop 32gb 14 inch under $1200',
  'apple laptop at least 1tb under 1kg',
  'bose noise cancelling earbuds under $80',
  'pink over-ear headphones at least 60 hours',
  'blue linen wrap dress under $60',
  'green wool waterproof sweater size xl',
  'cabin with pool and wifi in July 2027',
];

/** States to open the page on, best first. There is always one. */
export async function examplesFor(table) {
  const k = table.items < 30 ? String(Math.ceil(table.items * 0.3)) : '';
  const madeUp = Array.from({ length: ATTEMPTS }, (_, attempt) => makeUp(table, attempt));
  const tried = [];
  for (const { text, size } of [...WRITTEN.map(text => ({ text })), ...madeUp]) {
    const answer = await api.rewrite({ table: table.name, text, k: Number(k) || undefined }).catch(() => null);
    const unread = answer && (answer.words ? Object.values(answer.words).flat() : answer.keywords);
    const isUnderstood = unread?.length <= (size === undefined && answer?.words ? 1 : 0);
    if (isUnderstood && answer.status === 'relaxed' && answer.parsed.length >= (size ?? 2)) {
      // Written ones first; then the short ones with no exact match, closest rewrite first.
      const rank = size === undefined
        ? 0
        : (size > 4 ? 3 : 1) + (answer.originalCount ? 1 : 0) + (answer.meanDistance ?? 0);
      tried.push({ text, rank });
    }
  }

  const texts = [...new Set(tried.sort((left, right) => left.rank - right.rank).map(example => example.text))];
  const found = [...whereAndWhen(table), ...texts.map(text => ({ text, query: {} }))].slice(0, MOST_SHOWN);
  const fallback = { text: '', label: 'an example', query: madeUp[0].query };
  return (found.length > 0 ? found : [fallback]).map(example => ({ ...example, k }));
}

/** A place and a day are set in the filters, since text cannot name a point. */
function whereAndWhen({ attributes }) {
  const [place, date] = ['geo', 'date'].map(type => attributes.find(one => one.type === type && one.distinct > 0));
  if (!place) return [];
  const query = {
    [place.name]: { near: place.commonest[0].value, within: EXAMPLE_KM },
    ...date && { [date.name]: date.commonest[0].value },
  };
  return [{ text: '', label: date ? 'near a place, on a day' : 'near a place', query }];
}

/** Common values of a few attributes, mixed differently at each attempt, so that some mixes match nothing. */
function makeUp(table, attempt) {
  const filled = table.attributes.filter(attribute => attribute.commonest.length > 0 && attribute.type !== 'geo');
  const telling = filled.filter(attribute => isTelling(attribute, table));
  const ofType = (type, most) => telling.filter(attribute => attribute.type === type).sort(byAppeal).slice(0, most);
  const isLate = attempt >= ATTEMPTS * 2 / 3;
  const wanted = [...ofType('categorical', isLate ? 3 : 2), ...ofType('numeric', isLate ? 2 : 1 + attempt % 2)];
  const chosen = wanted.length > 0 ? wanted : filled.slice(0, 3);
  const picks = chosen.map((attribute, position) => {
    const common = attribute.commonest.slice(0, 8);
    return [attribute, common[(attempt * (position + 1) + position) % common.length].value];
  });
  return {
    text: picks.map(([attribute, value]) => wordsFor(attribute, value)).join(' '),
    query: Object.fromEntries(picks.map(([attribute, value]) => [attribute.name, value])),
    size: Math.max(1, picks.length),
  };
}

const isTelling = (attribute, table) => attribute.distinct > 1
  && attribute.missing < table.items / 2
  && !attribute.locked
  && attribute.commonest[0].count < table.items * 0.9
  && !/stock|availab|inventory|quantity|qty|compare|wholesale|^(lat|lon|lng)(g?itude)?$/i.test(attribute.name)
  && !attribute.commonest.every(({ value }) => /^(true|false|yes|no|y|n|0|1)$/.test(fold(value)))
  && String(attribute.commonest[0].value).length <= LONGEST_VALUE;

/** Shoppers name numbers that have units, and choose from short lists. Otherwise the catalog's own order stands. */
const appeal = attribute => (attribute.unit ? 2 : 0)
  + (/brand|vendor|manufacturer|price|size/i.test(attribute.name) ? 4 : 0)
  + (attribute.distinct > 2 && attribute.distinct <= 150 ? 1 : 0);

const byAppeal = (left, right) => appeal(right) - appeal(left);

function wordsFor(attribute, value) {
  if (attribute.type !== 'numeric') return String(value).toLowerCase();
  const name = attribute.name.replace(/\(.*\)/, '').replaceAll('_', ' ').trim().toLowerCase();
  if (/price/i.test(name) && value >= 10) return `under ${format(attribute, Number(value.toPrecision(2)))}`;
  return attribute.unit ? format(attribute, value) : `${name} ${value}`;
}
