// Puts the conditions and filters of an answer into words. What they admit is for the service to say.

const SIGNS = new Map([['USD', '$'], ['EUR', '€'], ['GBP', '£'], ['JPY', '¥'], ['INR', '₹']]);
const MOST_NAMED = 4;
const LEVELS_NAMED = 2;

/** One key for the spellings of a value, so that it is shown once. */
export const fold = value => String(value).trim().normalize().toLowerCase();

/** A condition in the form that takes options. A list stays a list, which can mean other than its one value. */
export function asObject(condition) {
  if (Array.isArray(condition)) return { values: condition };
  return typeof condition === 'object' ? condition : { value: condition };
}

/** A condition in any of its forms, as an object with `values`, `exclude`, or `min` and `max`. */
export function expand(condition) {
  const { value, values = value, exclude, ...rest } = asObject(condition);
  return {
    ...rest,
    ...(values !== undefined && { values: [values].flat() }),
    ...(exclude !== undefined && { exclude: [exclude].flat() }),
  };
}

export const count = number => number.toLocaleString('en');

export const counted = (number, one, many = `${one}s`) => `${count(number)} ${number === 1 ? one : many}`;

export const length = km => `${km.toLocaleString('en', { maximumSignificantDigits: 3 })} km`;

export const nameOf = attribute => attribute.name.replaceAll('_', ' ');

export function format(attribute, value, withUnit = true) {
  if (attribute.path) return String(value).split(attribute.path).slice(-LEVELS_NAMED).join(attribute.path).trim();
  if (typeof value !== 'number' || attribute.type === 'date') return String(value);
  const sign = SIGNS.get(attribute.unit);
  const digits = sign && !Number.isInteger(value) ? { minimumFractionDigits: 2, maximumFractionDigits: 2 }
    : Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
  const number = value.toLocaleString('en', { ...digits, useGrouping: Boolean(sign) || Math.abs(value) >= 10000 });
  return sign ? sign + number : withUnit && attribute.unit ? `${number} ${attribute.unit}` : number;
}

export const describe = (attribute, condition) =>
  admitted(attribute, condition) + (condition.orMissing ? ', or not stated' : '');

function admitted(attribute, condition) {
  if (condition.any) return 'any';
  if (condition.near) return circle(condition);
  if (condition.exclude) return `not ${listOf(attribute, condition.exclude)}`;
  if (condition.values) return listOf(attribute, condition.values);
  const { min, max } = condition;
  const [from, until] = attribute.type === 'date' ? ['from', 'until'] : ['at least', 'up to'];
  if (min === undefined) return `${until} ${format(attribute, max)}`;
  if (max === undefined) return `${from} ${format(attribute, min)}`;
  return min === max ? format(attribute, min) : `${format(attribute, min, false)} to ${format(attribute, max)}`;
}

/** A request's radius may be text with a unit of its own. */
function circle({ near, within, withinKm = within }) {
  if (!withinKm) return `at ${near.lat}, ${near.lon}`;
  return `within ${typeof withinKm === 'number' ? length(withinKm) : withinKm}`;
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
