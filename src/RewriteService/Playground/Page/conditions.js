// Reads the conditions and filters of an answer: what they ask for, what they admit, and how to say so.

const TRUTHS = new Map([['yes', 'true'], ['y', 'true'], ['no', 'false'], ['n', 'false']]);
const SIGNS = new Map([['USD', '$'], ['EUR', '€'], ['GBP', '£'], ['JPY', '¥'], ['INR', '₹']]);
const MOST_NAMED = 4;

/** One key for the spellings of a value that the service treats alike. */
export function fold(value) {
  const text = String(value).trim().normalize().toLowerCase();
  return TRUTHS.get(text) ?? text;
}

/** A condition in any of its forms, as an object with `values`, `exclude`, or `min` and `max`. */
export function expand(condition) {
  if (typeof condition !== 'object' || Array.isArray(condition)) return { values: [condition].flat() };
  const { value, values = value, exclude, ...rest } = condition;
  return { ...rest, ...(values !== undefined && { values: [values].flat() }), ...(exclude !== undefined && { exclude: [exclude].flat() }) };
}

/** What a condition means on its attribute: a preferred side makes one number a bound, and an order makes a range a list. */
export function meaningOf(attribute, requested) {
  const condition = expand(requested);
  if (attribute.prefer && condition.values?.length === 1) return { [attribute.prefer === 'lower' ? 'max' : 'min']: condition.values[0] };
  if (!attribute.order || condition.values || condition.exclude) return condition;
  const rank = (value, otherwise) => value === undefined ? otherwise : attribute.order.map(fold).indexOf(fold(value));
  return { values: attribute.order.slice(rank(condition.min, 0), rank(condition.max, attribute.order.length) + 1) };
}

export const isLocked = (attribute, requested) => Boolean(expand(requested).exclude) || (expand(requested).locked ?? attribute.locked);

/** Whether a condition or a filter accepts any of these values. */
export function accepts(condition, values) {
  const lists = listed => listed.some(one => values.some(value => fold(value) === fold(one)));
  if (condition.any) return true;
  if (condition.exclude) return !lists(condition.exclude);
  if (condition.values) return lists(condition.values);
  return values.some(value => value >= (condition.min ?? -Infinity) && value <= (condition.max ?? Infinity));
}

/** Whether it accepts any number of a bin, which ends just short of its max. */
export function overlaps(condition, { min, max, isLast }) {
  const startsInTime = number => number < max || (isLast && number === max);
  if (condition.any || condition.exclude) return true;
  if (condition.values) return condition.values.some(number => number >= min && startsInTime(number));
  return startsInTime(condition.min ?? -Infinity) && (condition.max ?? Infinity) >= min;
}

export const count = number => number.toLocaleString('en');

export const nameOf = attribute => attribute.name.replaceAll('_', ' ');

export function format(attribute, value, withUnit = true) {
  if (typeof value !== 'number') return String(value);
  const sign = SIGNS.get(attribute.unit);
  const digits = sign && !Number.isInteger(value) ? { minimumFractionDigits: 2, maximumFractionDigits: 2 }
    : Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
  const number = value.toLocaleString('en', { ...digits, useGrouping: Boolean(sign) || Math.abs(value) >= 10000 });
  return sign ? sign + number : withUnit && attribute.unit ? `${number} ${attribute.unit}` : number;
}

export function describe(attribute, condition) {
  if (condition.any) return 'any';
  if (condition.exclude) return `not ${listOf(attribute, condition.exclude)}`;
  if (condition.values) return listOf(attribute, condition.values);
  const { min, max } = condition;
  if (min === undefined) return `up to ${format(attribute, max)}`;
  if (max === undefined) return `at least ${format(attribute, min)}`;
  return min === max ? format(attribute, min) : `${format(attribute, min, false)} to ${format(attribute, max)}`;
}

function listOf(attribute, values) {
  const seen = new Set();
  const distinct = values.filter(value => !seen.has(fold(value)) && seen.add(fold(value)));
  const named = distinct.length > MOST_NAMED + 1 ? distinct.slice(0, MOST_NAMED) : distinct;
  if (attribute.type === 'numeric') named.sort((left, right) => left - right);
  const words = named.map((value, index) => format(attribute, value, index === named.length - 1));
  if (named.length < distinct.length) words.push(`${distinct.length - named.length} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words[0];
}
